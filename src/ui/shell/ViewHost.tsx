import { Suspense, type ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { useLanguage } from '../../state/i18n';
import { isBusy, useRun } from '../../state/run-store';
import type { View } from '../../visualizers/view';
import { ErrorBoundary } from './ErrorBoundary';
import { useMessages } from './messages';

const runKeys = new WeakMap<Run, number>();
let runCount = 0;

function keyOf(run: Run): number {
  if (!runKeys.has(run)) runKeys.set(run, ++runCount);
  return runKeys.get(run) ?? 0;
}

function Content({ view, run }: { view: View; run: Run | undefined }): ReactElement {
  const t = useMessages();
  const waitsFor = useRun((state) => (!state.run && isBusy(state) ? state.phase : 'noRun'));
  if (!view.needsRun) return <view.Component />;
  if (run && view.appliesTo(run)) return <view.Component run={run} />;
  return <p className="empty">{t(run ? 'nothingToShow' : waitsFor)}</p>;
}

/** Shows one view, wherever it is needed. */
export function ViewHost({ view }: { view: View }): ReactElement {
  const run = useRun((state) => state.run);
  const language = useLanguage();
  return (
    <section className="pane view" data-view={view.id} aria-label={view.title[language]}>
      <ErrorBoundary key={`${view.id} ${view.needsRun && run ? keyOf(run) : 0}`}>
        <Suspense>
          <Content view={view} run={run} />
        </Suspense>
      </ErrorBoundary>
    </section>
  );
}
