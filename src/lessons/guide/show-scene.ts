import { openView, selectDiagnostic, useCursor } from '../../state/cursor-store';
import { useRun } from '../../state/run-store';
import { useViewStates } from '../../state/view-state';
import { findCode, type Scene } from '../lesson';

/** Opens the scene's view, and takes the cursor to its moment in the Run on screen. */
export function showScene({ view, code, turn = 0, progress = 1, state }: Scene): void {
  useViewStates.setState({ [view]: state });
  openView(view);
  const { run, ranProject } = useRun.getState();
  if (!run || !ranProject) return;
  const mistake = run.diagnostics.findIndex(({ severity }) => severity === 'error');
  if (mistake >= 0) return selectDiagnostic(run, mistake);
  const index =
    code === undefined ? undefined : findCode(ranProject, run, code)?.instructions.at(turn);
  if (index === undefined) return;
  const { start, cycles } = run.instructions;
  useCursor.setState({
    cycle: start[index] + Math.floor(progress * cycles[index]),
    selection: { kind: 'instruction', index },
    playing: false,
  });
}
