// The figures of a run's profile. All cycles are estimates.
import { CHIPS } from '../chip/chips';
import type { Engine, Run } from '../run/run';
import { summarize, type Summary } from '../run/summary';
import { activityByCore, movesData, type CoreActivity } from './activity';
import { batchesOf } from './batches';
import { groupBy, sum } from './collections';
import { lineKey } from './line-costs';
import { rooflineOf, type Roofline } from './roofline';
import { criticalCyclesOf, workOf, type Work } from './work';

/** Means are weighted by cycles, and undefined where there is no such work. */
export interface Efficiency {
  readonly laneShare: number | undefined;
  readonly euShare: number | undefined;
  readonly movedBytes: number;
  /** Of one engine, while it is busy. */
  readonly bytesPerCycle: number | undefined;
  /** Of the best rate of the same transfers. */
  readonly bandwidthShare: number | undefined;
  /** Cycles on the critical path. */
  readonly criticalCycles: number;
}

export interface Figures extends Summary, Efficiency {
  readonly activity: readonly CoreActivity[];
  /** The share of the cores' busy time in which data moves while they compute. */
  readonly overlapShare: number;
  readonly lmemShare: number | undefined;
  readonly criticalCyclesByEngine: ReadonlyMap<Engine, number>;
  /** By `lineKey`. */
  readonly byLine: ReadonlyMap<string, Efficiency>;
  readonly roofline: Roofline | undefined;
  readonly work: readonly Work[];
  /** 1 for each instruction of the critical path. */
  readonly isCritical: Uint8Array;
}

function ratio(part: number, whole: number): number | undefined {
  return whole > 0 ? part / whole : undefined;
}

function meanOver(
  work: readonly Work[],
  of: (each: Work) => number | undefined,
): number | undefined {
  const some = work.filter((each) => of(each) !== undefined);
  const weighted = sum(some, (each) => (of(each) ?? 0) * each.cycles * each.count);
  return ratio(
    weighted,
    sum(some, ({ cycles, count }) => cycles * count),
  );
}

function efficiencyOf(work: readonly Work[]): Efficiency {
  const transfers = work.filter(({ engine, movedBytes }) => movesData(engine) && movedBytes > 0);
  // Beside a core's own transfers, a host's copies would only blur the rate.
  const ofCores = transfers.filter(({ transfer }) => transfer);
  const timed = ofCores.length > 0 ? ofCores : transfers;
  return {
    laneShare: meanOver(work, ({ compute }) => compute?.laneShare),
    euShare: meanOver(work, ({ compute }) => compute?.euShare),
    movedBytes: sum(transfers, ({ movedBytes, count }) => movedBytes * count),
    bytesPerCycle: meanOver(timed, ({ movedBytes, cycles }) => ratio(movedBytes, cycles)),
    // The estimator lets a few special transfers beat a plain one.
    bandwidthShare: meanOver(
      transfers,
      ({ transfer, movedBytes, cycles }) =>
        transfer && Math.min(movedBytes / cycles / transfer.peakBytesPerCycle, 1),
    ),
    criticalCycles: criticalCyclesOf(work),
  };
}

function mapValues<Key, A, B>(map: Map<Key, A>, convert: (value: A) => B): Map<Key, B> {
  return new Map([...map].map(([key, value]) => [key, convert(value)]));
}

function measure(run: Run): Figures {
  const summary = summarize(run);
  const { batches, isCritical } = batchesOf(run);
  const work = batches.map((batch) => workOf(run, batch));
  const activity = activityByCore(run, summary.coreCount);
  const busyCycles = sum(activity, ({ idle }) => run.cycles - idle);
  const bothCycles = sum(activity, ({ both }) => both);
  const capacityBytes = run.launches.length > 0 ? CHIPS[run.chip].lmemBytesPerLane : 0;
  const byEngine = groupBy(work, ({ engine }) => engine);
  return {
    ...summary,
    ...efficiencyOf(work),
    activity,
    overlapShare: ratio(bothCycles, busyCycles) ?? 0,
    lmemShare: ratio(summary.peakLmemBytes, capacityBytes),
    criticalCyclesByEngine: mapValues(byEngine, criticalCyclesOf),
    byLine: mapValues(groupBy(work, lineKey), efficiencyOf),
    roofline: rooflineOf(run, work, summary.coreCount),
    work,
    isCritical,
  };
}

const known = new WeakMap<Run, Figures>();

export function figuresOf(run: Run): Figures {
  const figures = known.get(run) ?? measure(run);
  known.set(run, figures);
  return figures;
}
