// The variants of a sweep, and what planning each one showed.
import type { Diagnostic } from '../../run/diagnostic';
import type { Run } from '../../run/run';
import type { RunOptions } from '../../target';
import { sum } from '../collections';
import type { Choice } from './macros';

/** Cycles and addresses need no values. */
export const PLAN_ONLY: RunOptions = { values: false, history: false };

export interface Axis {
  readonly name: string;
  readonly values: readonly number[];
}

export interface Variant {
  readonly choice: Choice;
  readonly outcome: 'fits' | 'overflows' | 'fails';
  /** Estimated; undefined unless it fits. */
  readonly cycles: number | undefined;
  /** Bytes a lane; undefined if it failed. */
  readonly peakLmemBytes: number | undefined;
  /** Of all global buffers. Variants that differ in this do not do the same job. */
  readonly bufferBytes: number;
  /** Its first error, or else its first warning. */
  readonly diagnostic: Diagnostic | undefined;
}

/** Every combination, the last axis changing fastest. */
export function choicesOf(axes: readonly Axis[]): Choice[] {
  return axes.reduce<Choice[]>(
    (choices, { name, values }) =>
      choices.flatMap((choice) => values.map((value) => ({ ...choice, [name]: value }))),
    [{}],
  );
}

export function formatChoice(choice: Choice): string {
  return Object.entries(choice)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

export function variantOf(choice: Choice, run: Run): Variant {
  const error = run.diagnostics.find(({ severity }) => severity === 'error');
  const overflows = run.diagnostics.find(({ code }) => code === 'lmem-overflow');
  const outcome = run.exitCode === 0 ? 'fits' : overflows ? 'overflows' : 'fails';
  const peakLmemBytes = run.launches.reduce((peak, each) => Math.max(peak, each.peakLmemBytes), 0);
  return {
    choice,
    outcome,
    cycles: outcome === 'fits' ? run.cycles : undefined,
    peakLmemBytes: outcome === 'fails' || peakLmemBytes === 0 ? undefined : peakLmemBytes,
    bufferBytes: sum(run.storages, (storage) => (storage?.space === 'global' ? storage.bytes : 0)),
    diagnostic:
      overflows ?? error ?? run.diagnostics.find(({ severity }) => severity === 'warning'),
  };
}

/** The quickest that fits and does some work; of equals, the one that needs least LMEM. */
export function bestOf(variants: readonly Variant[]): Variant | undefined {
  return variants
    .filter(({ cycles = 0 }) => cycles > 0)
    .sort(
      (a, b) =>
        (a.cycles ?? 0) - (b.cycles ?? 0) || (a.peakLmemBytes ?? 0) - (b.peakLmemBytes ?? 0),
    )
    .at(0);
}

/** Whether the macros change the size of the problem, which makes the smallest look best. */
export function changesTheJob(variants: readonly Variant[]): boolean {
  const fitting = variants.filter(({ outcome }) => outcome === 'fits');
  return new Set(fitting.map(({ bufferBytes }) => bufferBytes)).size > 1;
}
