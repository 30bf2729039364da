// Ways to read a lesson's figures from a run. Each throws when the run has no such thing.
import { CHIPS } from '../sim-worker/chip/chips';
import {
  ENGINES,
  operandsOf,
  type Engine,
  type OperandInfo,
  type Run,
  type StorageInfo,
} from '../sim-worker/run/run';

function found<T>(thing: T | undefined, what: string): T {
  if (thing === undefined) throw new Error(`the run has no ${what}`);
  return thing;
}

export function totalCycles(run: Run): number {
  return run.cycles;
}

export function laneCount(run: Run): number {
  return CHIPS[run.chip].laneCount;
}

export function percent(share: number): number {
  return Math.round(100 * share);
}

/** The instructions of one operation, such as `dma::load`, or of one engine. */
export function instructionsOf(run: Run, name: string): number[] {
  const { count, op, engine } = run.instructions;
  const all = Array.from({ length: count }, (_, index) => index);
  return all.filter((index) => run.opNames[op[index]] === name || ENGINES[engine[index]] === name);
}

function instructionOf(run: Run, name: string, turn: number): number {
  return found(instructionsOf(run, name).at(turn), name);
}

/** The cycles of an operation's first instruction, or of another. */
export function cyclesOf(name: string, turn = 0): (run: Run) => number {
  return (run) => run.instructions.cycles[instructionOf(run, name, turn)];
}

export function bytesMovedBy(name: string, turn = 0): (run: Run) => number {
  return (run) => run.instructions.movedBytes[instructionOf(run, name, turn)];
}

export function busyCycles(engine: Engine): (run: Run) => number {
  return (run) =>
    instructionsOf(run, engine).reduce((sum, index) => sum + run.instructions.cycles[index], 0);
}

/** Operand 0 is the result. */
export function operandOf(run: Run, name: string, operand = 0, turn = 0): OperandInfo {
  return operandsOf(run, instructionOf(run, name, turn))[operand];
}

export function storageOf(run: Run, name: string): StorageInfo {
  return found(
    run.storages.find((storage) => storage.name === name),
    name,
  );
}

/** The first group of `pattern` in what the program printed. */
export function printed(pattern: RegExp): (run: Run) => string {
  return (run) => found(pattern.exec(run.stdout)?.[1], `output like ${pattern.source}`);
}

export function peakLmemKib(run: Run): number {
  return run.launches[0].peakLmemBytes / 1024;
}
