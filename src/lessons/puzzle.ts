import type { LocalText } from '../examples/example';
import type { DType } from '../sim-worker/chip/dtype';
import type { Edit } from './edits';

/**
 * To add a puzzle, make a folder under `puzzles/` with the starter as `main.pl`, an `example.ts`
 * whose id is `puzzle-FOLDER`, and a `puzzle.ts` that exports a `Puzzle` as `puzzle`.
 */
export interface Puzzle {
  /** Markdown, as the hints are. */
  readonly task: LocalText;
  readonly hints: readonly LocalText[];
  /** It takes a pointer to the result, one to each input, and then a case's sizes. */
  readonly kernel: string;
  readonly cases: readonly Case[];
  /** Estimated cycles, over all the cases together. */
  readonly par: number;
  /** From the starter. */
  readonly solution: readonly Edit[];
  /** From the solution to a plausible wrong answer, which the cases must catch. */
  readonly mistake: readonly Edit[];
}

/** A buffer of shape [1, rows, 1, columns]. */
export interface Matrix {
  readonly dtype: DType;
  readonly rows: number;
  readonly columns: number;
  readonly at: (row: number, column: number) => number;
}

export interface Case {
  /** The kernel's integer arguments, in order. */
  readonly sizes: Readonly<Record<string, number>>;
  readonly inputs: readonly Matrix[];
  /** Plain arithmetic on the inputs, owing nothing to the simulator. */
  readonly expected: Matrix;
}

export function matrix(dtype: DType, rows: number, columns: number, at: Matrix['at']): Matrix {
  return { dtype, rows, columns, at };
}

/** 1, 2, 3 and so on: no two alike, and a misplaced one tells where it came from. */
export function counting(dtype: DType, rows: number, columns: number): Matrix {
  return matrix(dtype, rows, columns, (row, column) => row * columns + column + 1);
}

/** Multiples of `step` on both sides of zero, for types too narrow to count far. A value recurs every `period`, a prime. */
export function scattered(
  dtype: DType,
  rows: number,
  columns: number,
  { step, period }: { step: number; period: number },
): Matrix {
  const at: Matrix['at'] = (row, column) =>
    ((((row * columns + column) * 389) % period) - (period - 1) / 2) * step;
  return matrix(dtype, rows, columns, at);
}

export function mapped(source: Matrix, change: (value: number) => number): Matrix {
  return { ...source, at: (row, column) => change(source.at(row, column)) };
}
