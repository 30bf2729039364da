// What a run would take if one of its serial loops were pipelined.
import { ENGINES, NONE, WAIT_REASONS, type Run, type Stage } from '../../run/run';
import { callOf } from './loop-stages';

const GDMA = ENGINES.indexOf('GDMA');
const [LAUNCH, SYNC] = [WAIT_REASONS.indexOf('launch'), WAIT_REASONS.indexOf('sync')];

/** A loop of the source, over all its executions on all cores. */
export interface SourceLoop {
  /** For each of `Run.loops`, the execution of this loop that is it or holds it, or `NONE`. */
  readonly execution: Int32Array;
  /** For a loop inside it, the turn that holds that loop; `NONE` for the loop itself. */
  readonly turn: Int32Array;
}

export function executionOf(run: Run, loop: SourceLoop, instruction: number): number {
  const own = run.instructions.loop[instruction];
  return own === NONE ? NONE : loop.execution[own];
}

export function turnOf(run: Run, loop: SourceLoop, instruction: number): number {
  const outer = loop.turn[run.instructions.loop[instruction]];
  return outer === NONE ? run.instructions.turn[instruction] : outer;
}

/** Schedules one core's turns as they arrive, and counts the cycles that overlap would save. */
class CorePipeline {
  savedCycles = 0;
  /** When the core's last instruction so far ends, as it really ran. */
  end = 0;
  private execution = NONE;
  private turn = NONE;
  // Cycles of the turn under way. A compute stage runs beside the transfers only until it needs
  // the GDMA itself.
  private load = 0;
  private store = 0;
  private compute = 0;
  private computeUsesGdma = false;
  // What earlier turns have left for later steps.
  private computeBefore = 0;
  private storeBefore = 0;
  private storeTwoBefore = 0;

  add(execution: number, turn: number, stage: Stage, isGdma: boolean, cycles: number): void {
    if (execution !== this.execution || turn > this.turn + 1) this.drain();
    else if (turn !== this.turn) this.step();
    this.execution = execution;
    this.turn = turn;
    if (stage === 'load') this.load += cycles;
    else if (stage === 'store') this.store += cycles;
    else if (isGdma) this.computeUsesGdma = true;
    else if (!this.computeUsesGdma) this.compute += cycles;
  }

  drain(): void {
    this.step();
    this.step();
    this.step();
    this.execution = NONE;
  }

  private step(): void {
    this.savedCycles += Math.min(this.storeTwoBefore + this.load, this.computeBefore);
    this.storeTwoBefore = this.storeBefore;
    this.storeBefore = this.store;
    this.computeBefore = this.compute;
    this.load = this.store = this.compute = 0;
    this.computeUsesGdma = false;
  }
}

/** What the cores save together between two barriers: only the last to arrive counts. */
function savedAtBarrier(cores: readonly CorePipeline[]): number {
  for (const core of cores) core.drain();
  const before = Math.max(...cores.map(({ end }) => end));
  const after = Math.max(...cores.map(({ end, savedCycles }) => end - savedCycles));
  for (const core of cores) core.savedCycles = core.end = 0;
  return before - after;
}

/** 0 if the loop already overlaps, by a pipelined loop inside it or by regions. */
export function cyclesSavedByOverlap(
  run: Run,
  loop: SourceLoop,
  stages: ReadonlyMap<number, Stage>,
  coreCount: number,
): number {
  const { count, core, engine, start, cycles, waitReason } = run.instructions;
  const cores = Array.from({ length: coreCount }, () => new CorePipeline());
  let saved = 0;
  let barrier = 0;
  for (let i = 0; i < count; i++) {
    if ((waitReason[i] === LAUNCH || waitReason[i] === SYNC) && start[i] > barrier) {
      saved += savedAtBarrier(cores);
      barrier = start[i];
    }
    const own = cores[core[i]];
    const execution = executionOf(run, loop, i);
    if (execution !== NONE) {
      if (start[i] < own.end) return 0;
      const stage = stages.get(callOf(run, i)) ?? 'compute';
      own.add(execution, turnOf(run, loop, i), stage, engine[i] === GDMA, cycles[i]);
    }
    own.end = Math.max(own.end, start[i] + cycles[i]);
  }
  return saved + savedAtBarrier(cores);
}
