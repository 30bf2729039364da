import type { Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { useRun } from '../../state/run-store';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW, type View } from '../../visualizers/view';

export function offeredViews(run: Run | undefined, wanted: string): View[] {
  // A run that never started keeps the open view's tab, so that the tabs do not jump on a typo.
  const hasStarted = run !== undefined && run.exitCode !== 2;
  return VIEWS.filter(
    (view) =>
      view.id !== TIMELINE_VIEW &&
      (!view.needsRun || (hasStarted ? view.appliesTo(run) : view.id === wanted)),
  );
}

/** The views that have a tab, and the one that is open. */
export function useOfferedViews(): { offered: View[]; current: View | undefined } {
  const run = useRun((state) => state.run);
  const wanted = useCursor((state) => state.view);
  const offered = offeredViews(run, wanted);
  return { offered, current: offered.find(({ id }) => id === wanted) ?? offered.at(0) };
}
