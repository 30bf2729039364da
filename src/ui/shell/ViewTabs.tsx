import type { ReactElement } from 'react';
import { openView, useCursor } from '../../state/cursor-store';
import { useLanguage } from '../../state/i18n';
import { useRun } from '../../state/run-store';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW } from '../../visualizers/view';
import { useMessages } from './messages';
import { Tabs } from './Tabs';
import { ViewHost } from './ViewHost';

export function ViewTabs(): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const run = useRun((state) => state.run);
  const wanted = useCursor((state) => state.view);
  // A run that never started keeps the open view's tab, so that the tabs do not jump on a typo.
  const hasStarted = run !== undefined && run.exitCode !== 2;
  const offered = VIEWS.filter(
    (view) =>
      view.id !== TIMELINE_VIEW &&
      (!view.needsRun || (hasStarted ? view.appliesTo(run) : view.id === wanted)),
  );
  const current = offered.find(({ id }) => id === wanted) ?? offered.at(0);
  return (
    <div className="pane">
      <Tabs
        label={t('views')}
        tabs={offered.map(({ id, title }) => ({ id, title: title[language] }))}
        current={current?.id}
        onChoose={openView}
      />
      {current && <ViewHost view={current} />}
    </div>
  );
}
