// Memory at any cycle, by replay from each launch's inputs or from a checkpoint: never a copy a step.
import { elementCount, endBytes, type Dim4 } from '../../chip/layout';
import type { Engine } from '../../run/run';
import type { Inspector, ValueQuery } from '../../run/simulation';
import { endOf } from '../model/instruction';
import { contentOf, type Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import { Checkpoints } from './checkpoints';
import { locationIn, type Location } from './machine';
import { probeSources, type Sources } from './probe';
import { Replay, type Inputs } from './replay';

const MIB = 2 ** 20;
/** A query waits at most about this long behind `prepareReplay`. */
const PREPARING_SLICE_MS = 20;
/** Saving may take at most this share of the time of a replay. */
const MOST_SAVING_SHARE = 0.5;

export interface HistoryBudget {
  /** For buffers as they were before later launches changed them. Past it, the oldest go. */
  readonly inputBytes: number;
  readonly checkpointBytes: number;
  readonly checkpointIntervalMs: number;
}

const BUDGET: HistoryBudget = {
  inputBytes: 512 * MIB,
  checkpointBytes: 256 * MIB,
  checkpointIntervalMs: 15,
};

/** An engine runs one instruction at a time, so this names one. */
export interface InstructionKey {
  readonly core: number;
  readonly engine: Engine;
  readonly end: number;
}

declare module '../../run/simulation' {
  interface Queries {
    /** Spends a moment on making checkpoints, so that later jumps are quick. False when all are made. */
    prepareReplay(): boolean;
    /** The parts of its sources from which an instruction makes one element of operand `result`. */
    findSources(instruction: InstructionKey, result: number, at: Dim4): Sources | undefined;
  }
}

export interface PastLaunch {
  readonly plan: Plan;
  /** Undefined once they have been dropped for the budget. */
  inputs: Inputs | undefined;
  /** The bytes of those inputs that neither a later launch nor the program still holds. */
  ownBytes: number;
  /** How many instructions took effect: fewer than all after a fault. */
  executedCount: number;
  /** Checkpoints have been made up to this position. */
  preparedCount: number;
}

/** How many of a launch's instructions have taken effect by `cycle`. */
function endedBy({ plan, executedCount }: PastLaunch, cycle: number): number {
  let [low, high] = [0, executedCount];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (endOf(plan.inEndOrder[middle]) <= cycle) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class History implements Inspector {
  private readonly launches: PastLaunch[] = [];
  /** The launches that use each storage, in order. */
  private readonly users = new Map<Storage, PastLaunch[]>();
  private readonly checkpoints: Checkpoints;
  private inputBytes = 0;
  private droppedCount = 0;
  /** One serves queries and one makes checkpoints, so that neither loses its place. */
  private readonly replays = new Map<'query' | 'prepare', { launch: PastLaunch; replay: Replay }>();
  private unsavedMs = 0;

  /** `storages` is indexed as `Run.storages` is. */
  constructor(
    private readonly storages: readonly (Storage | undefined)[],
    private readonly budget = BUDGET,
  ) {
    this.checkpoints = new Checkpoints(budget.checkpointBytes, budget.checkpointIntervalMs);
  }

  /** What the history holds beyond the program's own buffers and the launch that it replays. */
  get heldBytes(): number {
    return this.inputBytes + this.checkpoints.bytes;
  }

  /** Call just before the plan executes. */
  remember(plan: Plan): PastLaunch {
    const inputs = new Map(plan.buffers.map((buffer) => [buffer, contentOf(buffer)]));
    const launch = { plan, inputs, ownBytes: 0, executedCount: 0, preparedCount: 0 };
    for (const [buffer, content] of inputs) {
      buffer.contentIsShared = true;
      const previous = this.users.get(buffer)?.at(-1);
      const earlier = previous?.inputs?.get(buffer);
      if (!previous || !earlier || earlier === content) continue;
      previous.ownBytes += earlier.bytes.length;
      this.inputBytes += earlier.bytes.length;
    }
    for (const storage of [...plan.buffers, ...plan.addresses.keys()]) {
      const users = this.users.get(storage);
      if (users) users.push(launch);
      else this.users.set(storage, [launch]);
    }
    while (this.inputBytes > this.budget.inputBytes) {
      const oldest = this.launches[this.droppedCount++];
      oldest.inputs = undefined;
      this.inputBytes -= oldest.ownBytes;
    }
    this.launches.push(launch);
    return launch;
  }

  readonly readValues = (cycle: number, query: ValueQuery): Float64Array | undefined => {
    const location = this.locate(cycle, query);
    if (!location) return undefined;
    const { memory, region } = location;
    if (region.offsetBytes < 0 || endBytes(region, memory.laneCount) > memory.bytesPerLane)
      return undefined;
    const values = new Float64Array(elementCount(region.shape));
    memory.readValues(region, values);
    return values;
  };

  readonly prepareReplay = (): boolean => {
    const deadline = performance.now() + PREPARING_SLICE_MS;
    for (const launch of this.launches) {
      if (launch.preparedCount === launch.executedCount) continue;
      const replay = this.replayAt('prepare', launch, launch.preparedCount);
      if (!replay) continue;
      let latestMs = performance.now();
      while (replay.position < launch.executedCount && latestMs < deadline) {
        replay.step();
        this.unsavedMs += performance.now() - latestMs;
        if (this.unsavedMs >= this.checkpoints.intervalMs) this.saveCheckpoint(launch, replay);
        latestMs = performance.now();
      }
      launch.preparedCount = replay.position;
      if (latestMs >= deadline) return true;
      this.unsavedMs = 0;
    }
    this.replays.delete('prepare');
    return false;
  };

  readonly findSources = (
    { core, engine, end }: InstructionKey,
    result: number,
    at: Dim4,
  ): Sources | undefined => {
    const launch = this.launches.find(({ plan }) => plan.start < end && end <= plan.end);
    if (!launch) return undefined;
    const first = endedBy(launch, end - 1);
    const ending = launch.plan.inEndOrder.slice(first, endedBy(launch, end));
    const index = ending.findIndex((each) => each.core === core && each.engine === engine);
    const replay = index < 0 ? undefined : this.replayAt('query', launch, first + index);
    return replay && probeSources(replay, ending[index], ending[index].operands[result].view, at);
  };

  private saveCheckpoint(launch: PastLaunch, replay: Replay): void {
    const startMs = performance.now();
    this.checkpoints.add(launch.plan, replay.save());
    const savingMs = performance.now() - startMs;
    this.unsavedMs = Math.min(this.checkpoints.intervalMs - savingMs / MOST_SAVING_SHARE, 0);
  }

  private replayAt(
    purpose: 'query' | 'prepare',
    launch: PastLaunch,
    position: number,
  ): Replay | undefined {
    if (!launch.inputs) return undefined;
    const held = this.replays.get(purpose);
    const replay = held?.launch === launch ? held.replay : new Replay(launch.plan, launch.inputs);
    this.replays.set(purpose, { launch, replay });
    const checkpoint = this.checkpoints.latestBy(launch.plan, position);
    if (replay.position > position || replay.position < checkpoint.position)
      replay.restore(checkpoint);
    while (replay.position < position) replay.step();
    return replay;
  }

  private locate(
    cycle: number,
    { storage: id, region, core, copy }: ValueQuery,
  ): Location | undefined {
    const storage = this.storages[id];
    if (!storage) return undefined;
    const isBuffer = storage.space === 'global';
    const launch = this.users.get(storage)?.find(({ plan }) => !isBuffer || cycle < plan.end);
    if (!launch) return isBuffer ? locationIn(contentOf(storage), region) : undefined;
    if (isBuffer && cycle <= launch.plan.start) {
      const input = launch.inputs?.get(storage);
      return input && locationIn(input, region);
    }
    const replay = this.replayAt('query', launch, endedBy(launch, cycle));
    return replay?.locateRegion(storage, region, core, copy, false);
  }
}
