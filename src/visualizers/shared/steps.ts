// The moments that the cursor steps between.
import { bisectLeft, bisectRight } from 'd3';
import { NONE, type Run } from '../../sim-worker/run/run';
import { seek, select, useCursor } from '../../state/cursor-store';
import { togglePlay } from '../../state/playback';
import { perRun } from './per-run';
import { tracksOf } from './tracks';
import type { KeyTable } from './use-gestures';

export type Direction = 1 | -1;

function neighbourIn(sorted: ArrayLike<number>, value: number, direction: Direction): number {
  return direction > 0 ? bisectRight(sorted, value) : bisectLeft(sorted, value) - 1;
}

/** Goes to the next or previous end of an instruction, where its results appear, and selects it. */
export function stepInstruction(run: Run, direction: Direction, core?: number): void {
  const { cycle } = useCursor.getState();
  let nearest: { end: number; index: number } | undefined;
  for (const track of tracksOf(run)) {
    const at = neighbourIn(track.ends, cycle, direction);
    if ((core !== undefined && track.core !== core) || at < 0 || at >= track.rows.length) continue;
    const end = track.ends[at];
    if (!nearest || direction * (end - nearest.end) < 0) nearest = { end, index: track.rows[at] };
  }
  seek(run, nearest?.end ?? (direction > 0 ? run.cycles : 0));
  select(nearest && { kind: 'instruction', index: nearest.index });
}

/** A pipelined loop runs stage s of turn t in its step t + s. */
export function loopStepOf(run: Run, index: number): number {
  const { turn, stage } = run.instructions;
  return turn[index] + Math.max(stage[index], 0);
}

/** By core, the cycles at which a turn of a loop, or a step of a pipelined one, starts. */
export const turnStartsOf = perRun((run): readonly (number[] | undefined)[] => {
  const { count, core, loop, start } = run.instructions;
  const starts: number[][] = [];
  const latest: number[] = [];
  for (let row = 0; row < count; row++) {
    const before = latest[core[row]] ?? NONE;
    latest[core[row]] = row;
    if (loop[row] === NONE) continue;
    if (loop[before] === loop[row] && loopStepOf(run, before) === loopStepOf(run, row)) continue;
    (starts[core[row]] ??= []).push(start[row]);
  }
  return starts;
});

/** Without a core, by the turns of the first that has a loop. */
export function stepTurn(run: Run, direction: Direction, core?: number): void {
  const byCore = turnStartsOf(run);
  const starts = (core === undefined ? byCore.find(Boolean) : byCore[core]) ?? [];
  const at = neighbourIn(starts, useCursor.getState().cycle, direction);
  seek(run, starts[at] ?? (direction > 0 ? run.cycles : 0));
}

/** The keys that move through time from any view. */
export function playbackKeys(run: Run, core?: number): KeyTable {
  return {
    ' ': () => togglePlay(run),
    '.': () => stepInstruction(run, 1, core),
    ',': () => stepInstruction(run, -1, core),
    '>': () => stepTurn(run, 1, core),
    '<': () => stepTurn(run, -1, core),
    home: () => seek(run, 0),
    end: () => seek(run, run.cycles),
    escape: () => select(undefined),
  };
}
