// How many bytes of a lane are live, over time.
import { bisectLeft, bisectRight } from 'd3';
import type { Run } from '../../sim-worker/run/run';
import { perRun } from '../shared/per-run';
import { blocksByLaunch, lifetimesOf } from './blocks';

const CHUNK = 64;

export class Occupancy {
  private readonly cycles: Float64Array;
  /** From each of `cycles` until the next. */
  private readonly levels: Float64Array;
  private readonly chunkPeaks: Float64Array;

  constructor(run: Run, core: number) {
    const changes = new Map<number, number>();
    const change = (cycle: number, bytes: number): unknown =>
      changes.set(cycle, (changes.get(cycle) ?? 0) + bytes);
    for (const { storage, bytes } of blocksByLaunch(run).flat()) {
      for (const { start, end } of lifetimesOf(run, storage, core)) {
        change(start, bytes);
        change(end, -bytes);
      }
    }
    // Tensors at explicit addresses may lie on one another, and the plan counts those bytes once.
    const most = run.launches.reduce((peak, launch) => Math.max(peak, launch.peakLmemBytes), 0);
    let level = 0;
    this.cycles = Float64Array.from(changes.keys()).sort();
    this.levels = this.cycles.map((cycle) => Math.min((level += changes.get(cycle) ?? 0), most));
    this.chunkPeaks = new Float64Array(Math.ceil(this.levels.length / CHUNK)).map((_, chunk) =>
      Math.max(...this.levels.subarray(chunk * CHUNK, (chunk + 1) * CHUNK)),
    );
  }

  /** The most that is live at any moment from `from` up to `to`. */
  peakBytes(from: number, to: number): number {
    const first = bisectRight(this.cycles, from) - 1;
    const end = Math.max(bisectLeft(this.cycles, to), first + 1);
    let peak = 0;
    for (let at = Math.max(first, 0); at < end;) {
      const isWholeChunk = at % CHUNK === 0 && at + CHUNK <= end;
      peak = Math.max(peak, isWholeChunk ? this.chunkPeaks[at / CHUNK] : this.levels[at]);
      at += isWholeChunk ? CHUNK : 1;
    }
    return peak;
  }

  /** The first moment of that peak. */
  peakCycle(from: number, to: number): number {
    const first = Math.max(bisectRight(this.cycles, from) - 1, 0);
    return Math.max(
      this.cycles[this.levels.indexOf(this.peakBytes(from, to), first)] ?? from,
      from,
    );
  }
}

const byCore = perRun((): (Occupancy | undefined)[] => []);

export function occupancyOf(run: Run, core: number): Occupancy {
  return (byCore(run)[core] ??= new Occupancy(run, core));
}
