import { CHIPS } from '../chip/chips';
import { ENGINES, type Engine, type Run } from './run';

export interface EngineLoad {
  readonly engine: Engine;
  readonly busyCycles: number;
  /** The mean over the cores that the run used, from 0 to 1. */
  readonly busyShare: number;
}

export interface Summary {
  readonly cycles: number;
  /** Undefined where the chip's clock is unknown. */
  readonly microseconds: number | undefined;
  readonly coreCount: number;
  readonly engines: readonly EngineLoad[];
  /** Bytes a lane. */
  readonly peakLmemBytes: number;
}

export function summarize(run: Run): Summary {
  const { instructions } = run;
  const busyCycles = ENGINES.map(() => 0);
  let coreCount = 1;
  for (let i = 0; i < instructions.count; i++) {
    busyCycles[instructions.engine[i]] += instructions.cycles[i];
    coreCount = Math.max(coreCount, instructions.core[i] + 1);
  }
  const { clockMhz } = CHIPS[run.chip];
  return {
    cycles: run.cycles,
    microseconds: clockMhz === undefined ? undefined : run.cycles / clockMhz,
    coreCount,
    engines: ENGINES.map((engine, index) => ({
      engine,
      busyCycles: busyCycles[index],
      busyShare: busyCycles[index] / (run.cycles * coreCount),
    })).filter((load) => load.busyCycles > 0),
    peakLmemBytes: run.launches.reduce((peak, launch) => Math.max(peak, launch.peakLmemBytes), 0),
  };
}

/** The SIPU's vendor has published no timing, so its cycles are not even estimates. */
export function isNominal(run: Run): boolean {
  return run.chip === 'sipu';
}
