import type { ReactElement } from 'react';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW } from '../../visualizers/view';
import { GuideColumn } from './extension';
import { NarrowPanels, WidePanels } from './Panels';
import { Split } from './Split';
import { useNarrow } from './use-narrow';
import { ViewHost } from './ViewHost';
import { ViewTabs } from './ViewTabs';

const timeline = VIEWS.find(({ id }) => id === TIMELINE_VIEW);

function Timeline(): ReactElement {
  return (
    <div className="pane timeline-slot" data-tour="timeline">
      {timeline && <ViewHost view={timeline} />}
    </div>
  );
}

export function Workspace(): ReactElement {
  const isNarrow = useNarrow();
  return (
    <main className="workspace">
      <GuideColumn />
      <div className="panels">
        {isNarrow ? (
          <NarrowPanels
            views={
              <>
                <ViewTabs />
                <Timeline />
              </>
            }
          />
        ) : (
          <Split id="timeline" orientation="vertical" size="25%" minSize={120}>
            <WidePanels views={<ViewTabs />} />
            <Timeline />
          </Split>
        )}
      </div>
    </main>
  );
}
