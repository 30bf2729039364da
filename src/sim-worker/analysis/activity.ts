// Gives every cycle of every core an owner.
import { ENGINES, type Engine, type Run } from '../run/run';

const MOVERS: readonly Engine[] = ['GDMA', 'SDMA', 'CDMA', 'Copy'];

export const ACTIVITIES = ['moving', 'both', 'computing', 'idle'] as const;
export type Activity = (typeof ACTIVITIES)[number];

/** Cycles, which add up to the run's. */
export type CoreActivity = Record<Activity, number>;

export function movesData(engine: Engine): boolean {
  return MOVERS.includes(engine);
}

class Sweep {
  readonly activity: CoreActivity = { moving: 0, both: 0, computing: 0, idle: 0 };
  movingUntil = 0;
  computingUntil = 0;
  private now = 0;

  advanceTo(cycle: number): void {
    const moving = Math.max(Math.min(this.movingUntil, cycle) - this.now, 0);
    const computing = Math.max(Math.min(this.computingUntil, cycle) - this.now, 0);
    const both = Math.min(moving, computing);
    this.activity.both += both;
    this.activity.moving += moving - both;
    this.activity.computing += computing - both;
    this.activity.idle += cycle - this.now - Math.max(moving, computing);
    this.now = cycle;
  }
}

export function activityByCore(run: Run, coreCount: number): CoreActivity[] {
  const { count, core, engine, start, cycles } = run.instructions;
  const isMover = ENGINES.map(movesData);
  const sweeps = Array.from({ length: coreCount }, () => new Sweep());
  for (let i = 0; i < count; i++) {
    const sweep = sweeps[core[i]];
    const end = start[i] + cycles[i];
    sweep.advanceTo(start[i]);
    if (isMover[engine[i]]) sweep.movingUntil = Math.max(sweep.movingUntil, end);
    else sweep.computingUntil = Math.max(sweep.computingUntil, end);
  }
  for (const sweep of sweeps) sweep.advanceTo(run.cycles);
  return sweeps.map(({ activity }) => activity);
}
