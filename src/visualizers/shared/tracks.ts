// The instructions of each engine of each core, indexed so that any cycle is a binary search away.
import { bisectLeft, bisector } from 'd3';
import { ENGINES, type Engine, type LaunchInfo, type Run } from '../../sim-worker/run/run';
import { perRun } from './per-run';

export interface Track {
  readonly core: number;
  readonly engine: Engine;
  /** Rows of `Run.instructions`, in order. */
  readonly rows: Uint32Array;
  readonly starts: Float64Array;
  /** Never decreasing, even if an engine's instructions should overlap. */
  readonly ends: Float64Array;
  /** Entry i is the total of the instructions before position i. */
  readonly busyBefore: Float64Array;
  readonly bytesBefore: Float64Array;
}

export interface ActiveInstruction {
  readonly index: number;
  /** From 0 at its start towards 1 at its end. */
  readonly progress: number;
}

function trackOf(run: Run, key: number, rows: Uint32Array): Track {
  const { start, cycles, movedBytes } = run.instructions;
  const [starts, ends] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const busyBefore = new Float64Array(rows.length + 1);
  const bytesBefore = new Float64Array(rows.length + 1);
  let end = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    starts[at] = Math.max(start[row], end);
    ends[at] = end = Math.max(start[row] + cycles[row], end);
    busyBefore[at + 1] = busyBefore[at] + end - starts[at];
    bytesBefore[at + 1] = bytesBefore[at] + movedBytes[row];
  }
  const [core, engine] = [Math.floor(key / ENGINES.length), ENGINES[key % ENGINES.length]];
  return { core, engine, rows, starts, ends, busyBefore, bytesBefore };
}

/** The tracks that have any instruction, by core and then by engine. */
export const tracksOf = perRun((run): readonly Track[] => {
  const { count, core, engine } = run.instructions;
  const lists: number[][] = [];
  for (let row = 0; row < count; row++) {
    (lists[core[row] * ENGINES.length + engine[row]] ??= []).push(row);
  }
  return lists.flatMap((rows, key) => trackOf(run, key, Uint32Array.from(rows)));
});

export function coresOf(run: Run): number[] {
  return [...new Set(tracksOf(run).map(({ core }) => core))];
}

export function endOf(run: Run, index: number): number {
  return run.instructions.start[index] + run.instructions.cycles[index];
}

/** The position of the first instruction that has not ended by `cycle`; the length if all have. */
export function positionAt(track: Track, cycle: number, from = 0): number {
  // Not d3's bisect, whose comparator calls are slow: a frame makes thousands of these searches.
  const { ends } = track;
  let low = from;
  let high = ends.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ends[middle] <= cycle) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where an instruction lies among the tracks. */
export function placeOf(run: Run, index: number): { track: Track; position: number } | undefined {
  const { core, engine } = run.instructions;
  const track = tracksOf(run).find(
    (each) => each.core === core[index] && each.engine === ENGINES[engine[index]],
  );
  return track && { track, position: bisectLeft(track.rows, index) };
}

/** The cycles for which the engine has worked by `cycle`. */
export function busyUntil(track: Track, cycle: number, at = positionAt(track, cycle)): number {
  return (
    track.busyBefore[at] + (at < track.rows.length ? Math.max(cycle - track.starts[at], 0) : 0)
  );
}

/** The instructions that have started by `cycle` and not ended, on one core or on all. */
export function activeAt(run: Run, cycle: number, core?: number): ActiveInstruction[] {
  return tracksOf(run).flatMap((track) => {
    if (core !== undefined && track.core !== core) return [];
    const at = positionAt(track, cycle);
    if (!(track.starts[at] <= cycle)) return [];
    const progress = (cycle - track.starts[at]) / (track.ends[at] - track.starts[at]);
    return { index: track.rows[at], progress };
  });
}

/** The latest end of an instruction by `cycle`. Values are the same then as at `cycle`. */
export function settledCycle(run: Run, cycle: number): number {
  if (cycle >= run.cycles) return run.cycles;
  return Math.max(
    0,
    ...tracksOf(run).map((track) => track.ends[positionAt(track, cycle) - 1] ?? 0),
  );
}

const byStart = bisector((launch: LaunchInfo) => launch.start);

/** The latest launch to have started by `cycle`, or else the first. */
export function launchAt(run: Run, cycle: number): number {
  return Math.max(byStart.right(run.launches, cycle) - 1, 0);
}
