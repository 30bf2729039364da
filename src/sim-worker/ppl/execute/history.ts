// Memory at any cycle, by replay. Only each launch's inputs are kept, never a copy a step.
import { elementCount, endBytes } from '../../chip/layout';
import type { Memory } from '../../chip/memory';
import type { Inspector, ValueQuery } from '../../run/simulation';
import { endOf } from '../model/instruction';
import { contentOf, type Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import { locationIn, type Location } from './machine';
import { PlacedMachine } from './placed-machine';

export interface PastLaunch {
  readonly plan: Plan;
  /** The global buffers that it touches, as they were when it started. */
  readonly inputs: ReadonlyMap<Storage, Memory>;
  /** How many instructions took effect: fewer than all after a fault. */
  executedCount: number;
}

class Replay {
  readonly machine: PlacedMachine;
  private position = 0;
  private readonly written = new Map<Storage, Memory>();

  constructor(readonly launch: PastLaunch) {
    this.machine = new PlacedMachine(launch.plan, (buffer, isWrite) => {
      const input = launch.inputs.get(buffer) ?? contentOf(buffer);
      if (isWrite && !this.written.has(buffer)) this.written.set(buffer, input.clone());
      return this.written.get(buffer) ?? input;
    });
  }

  hasPassed(cycle: number): boolean {
    return this.position > 0 && endOf(this.launch.plan.inEndOrder[this.position - 1]) > cycle;
  }

  advanceTo(cycle: number): void {
    const { inEndOrder } = this.launch.plan;
    while (this.position < this.launch.executedCount && endOf(inEndOrder[this.position]) <= cycle) {
      this.machine.execute(inEndOrder[this.position++]);
    }
  }
}

export class History implements Inspector {
  private readonly launches: PastLaunch[] = [];
  private replay: Replay | undefined;

  /** `storages` is indexed as `Run.storages` is. */
  constructor(private readonly storages: readonly (Storage | undefined)[]) {}

  /** Call just before the plan executes. */
  remember(plan: Plan): PastLaunch {
    for (const buffer of plan.buffers) buffer.contentIsShared = true;
    const inputs = new Map(plan.buffers.map((buffer) => [buffer, contentOf(buffer)]));
    const launch = { plan, inputs, executedCount: 0 };
    this.launches.push(launch);
    return launch;
  }

  readonly readValues = (cycle: number, query: ValueQuery): Float64Array | undefined => {
    const location = this.locate(cycle, query);
    if (!location) return undefined;
    const { memory, region } = location;
    if (endBytes(region, memory.laneCount) > memory.bytesPerLane) return undefined;
    const values = new Float64Array(elementCount(region.shape));
    memory.readValues(region, values);
    return values;
  };

  private locate(
    cycle: number,
    { storage: id, region, core, copy }: ValueQuery,
  ): Location | undefined {
    const storage = this.storages[id];
    if (!storage) return undefined;
    const isBuffer = storage.space === 'global';
    const launch = this.launches.find(({ plan, inputs }) =>
      isBuffer ? inputs.has(storage) && cycle < plan.end : plan.addresses.has(storage),
    );
    if (!launch) return isBuffer ? locationIn(contentOf(storage), region) : undefined;
    if (this.replay?.launch !== launch || this.replay.hasPassed(cycle))
      this.replay = new Replay(launch);
    this.replay.advanceTo(cycle);
    return this.replay.machine.locateRegion(storage, region, core, copy, false);
  }
}
