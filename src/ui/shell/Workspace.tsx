import { useState, useSyncExternalStore, type ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW } from '../../visualizers/view';
import { OutputPane } from '../output/OutputPane';
import { EditorPane } from './EditorPane';
import { useMessages } from './messages';
import { Tabs } from './Tabs';
import { ViewHost } from './ViewHost';
import { ViewTabs } from './ViewTabs';

const NARROW_TABS = ['code', 'views', 'output'] as const;
const narrowScreen = matchMedia('(max-width: 820px)');
const timeline = VIEWS.find(({ id }) => id === TIMELINE_VIEW);

function onScreenChange(listener: () => void): () => void {
  narrowScreen.addEventListener('change', listener);
  return () => narrowScreen.removeEventListener('change', listener);
}

function NarrowWorkspace(): ReactElement {
  const t = useMessages();
  const [tab, setTab] = useState<string>('views');
  return (
    <main className="workspace narrow pane">
      <Tabs
        label={t('views')}
        tabs={NARROW_TABS.map((id) => ({ id, title: t(id) }))}
        current={tab}
        onChoose={setTab}
      />
      {tab === 'code' && <EditorPane />}
      {tab === 'output' && <OutputPane />}
      {tab === 'views' && <ViewTabs />}
      {tab === 'views' && timeline && (
        <div className="narrow-timeline">
          <ViewHost view={timeline} />
        </div>
      )}
    </main>
  );
}

export function Workspace(): ReactElement {
  const isNarrow = useSyncExternalStore(onScreenChange, () => narrowScreen.matches);
  if (isNarrow) return <NarrowWorkspace />;
  return (
    <main className="workspace">
      <Group orientation="vertical">
        <Panel minSize="25%">
          <Group orientation="horizontal">
            <Panel defaultSize="42%" minSize="15%">
              <Group orientation="vertical">
                <Panel minSize="20%">
                  <EditorPane />
                </Panel>
                <Separator className="separator" />
                <Panel defaultSize="20%" minSize={32}>
                  <OutputPane />
                </Panel>
              </Group>
            </Panel>
            <Separator className="separator" />
            <Panel minSize="20%">
              <ViewTabs />
            </Panel>
          </Group>
        </Panel>
        <Separator className="separator" />
        <Panel defaultSize="25%" minSize={120}>
          {timeline && <ViewHost view={timeline} />}
        </Panel>
      </Group>
    </main>
  );
}
