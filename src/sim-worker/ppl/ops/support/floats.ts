// Float arithmetic as the TIU does it: every step rounds to the tensor's type, and fp32 and bf16
// denormals count as zero.
import { codecOf, roundTo } from '../../../chip/codec';
import { DTYPES, isFloat, type DType } from '../../../chip/dtype';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';

export const SMALLEST_NORMAL = 2 ** -126;

export function flushes(dtype: DType): boolean {
  return dtype === 'fp32' || dtype === 'bf16';
}

/** Zero, with its sign, for a value below the normal range of fp32. */
export function flush(value: number): number {
  return Math.abs(value) < SMALLEST_NORMAL ? value * 0 : value;
}

/** Rounds the result of one step of arithmetic. */
export function rounderOf(dtype: DType): (value: number) => number {
  if (dtype === 'fp32') return (value) => flush(Math.fround(value));
  const { encode, decode } = codecOf(dtype);
  return flushes(dtype)
    ? (value) => flush(decode(encode(value)))
    : (value) => decode(encode(value));
}

/** The values that arithmetic sees. */
export function readFlushed(machine: Machine, view: View): Float64Array {
  const values = machine.read(view);
  if (flushes(view.dtype)) for (let i = 0; i < values.length; i++) values[i] = flush(values[i]);
  return values;
}

/** Stores results of arithmetic. It may change `values`. */
export function writeFlushed(machine: Machine, view: View, values: Float64Array): void {
  if (flushes(view.dtype)) {
    const round = rounderOf(view.dtype);
    for (let i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) < SMALLEST_NORMAL) values[i] = round(values[i]);
    }
  }
  machine.write(view, values);
}

/** A scalar argument as a tensor of `dtype` would hold it. Floats pass through `float`, as in C++. */
export function scalarAs(dtype: DType, value: number): number {
  if (DTYPES[dtype].bytes === 8) return Math.trunc(value);
  return roundTo(dtype, isFloat(dtype) ? Math.fround(value) : value);
}

/** What the `saturation` flag makes of a float result: no infinity, and 0 for NaN. */
export function saturateFloat(value: number, dtype: DType): number {
  const { max } = DTYPES[dtype];
  return Number.isNaN(value) ? 0 : Math.min(Math.max(value, -max), max);
}
