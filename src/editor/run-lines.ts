// The text may have changed since the run; these follow a line from one version to the other.
import { textOf } from '../sim-worker/analysis/compare';
import { matchLines } from '../sim-worker/analysis/line-match';
import { useProject } from '../state/project-store';
import { useRun } from '../state/run-store';

let last: { before: string; after: string; lines: Map<number, number> } | undefined;

/** Undefined while the file is as it was. */
function movedLines(path: string): Map<number, number> | undefined {
  const { ranProject } = useRun.getState();
  const before = ranProject ? textOf(ranProject, path) : '';
  const after = textOf(useProject.getState(), path);
  if (before === after) return undefined;
  if (last?.before !== before || last.after !== after) {
    last = { before, after, lines: matchLines(before, after) };
  }
  return last.lines;
}

/** Where a line of the Run's is now. */
export function lineNow(path: string, ranLine: number): number | undefined {
  const moved = movedLines(path);
  return moved ? moved.get(ranLine) : ranLine;
}

/** What the Run calls a line of the editor's. */
export function lineInRun(path: string, line: number): number | undefined {
  const moved = movedLines(path);
  return moved ? [...moved].find(([, now]) => now === line)?.[0] : line;
}
