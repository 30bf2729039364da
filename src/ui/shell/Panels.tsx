// The editor, the output and the views: side by side, or as tabs on a narrow screen.
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { useCursor } from '../../state/cursor-store';
import { useProject } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { EditorPane } from '../files/EditorPane';
import { OutputPane } from '../output/OutputPane';
import { useMessages } from './messages';
import { Split } from './Split';
import { Tabs } from './Tabs';

const NARROW_TABS = ['code', 'views', 'output'] as const;

export function WidePanels({ views }: { views: ReactNode }): ReactElement {
  return (
    <Split id="views" orientation="horizontal" size="58%" minSize="20%">
      <Split id="output" orientation="vertical" size="22%" minSize={32}>
        <EditorPane />
        <OutputPane />
      </Split>
      {views}
    </Split>
  );
}

/** With one tab in sight, it has to be the one where something happened. */
function useNarrowTab(): [string, (tab: string) => void] {
  const [tab, setTab] = useState('views');
  useEffect(() => {
    const subscriptions = [
      useRun.subscribe(({ run, interruption }, previous) => {
        const hasFailed = run !== previous.run && run !== undefined && run.exitCode !== 0;
        if (hasFailed || (interruption && interruption !== previous.interruption)) setTab('output');
      }),
      useCursor.subscribe(({ selection }, previous) => {
        if (selection === previous.selection || selection?.kind !== 'diagnostic') return;
        setTab((shown) => (shown === 'output' ? 'code' : shown));
      }),
      useProject.subscribe((state, previous) => {
        const isOtherFile =
          state.files !== previous.files || state.activePath !== previous.activePath;
        if (isOtherFile && state.loadCount === previous.loadCount) setTab('code');
      }),
    ];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, []);
  return [tab, setTab];
}

export function NarrowPanels({ views }: { views: ReactNode }): ReactElement {
  const t = useMessages();
  const [tab, setTab] = useNarrowTab();
  return (
    <div className="narrow pane">
      <Tabs
        label={t('panels')}
        tabs={NARROW_TABS.map((id) => ({ id, title: t(id) }))}
        current={tab}
        onChoose={setTab}
      />
      {tab === 'code' && <EditorPane />}
      {tab === 'output' && <OutputPane />}
      {tab === 'views' && views}
    </div>
  );
}
