// What matrix products and convolutions share around their sums: the types of their inputs and
// result, accumulation, zero points and requantisation.
import { roundTo } from '../../../chip/codec';
import { DTYPES, isUnsigned, type DType } from '../../../chip/dtype';
import type { RoundingMode } from '../../../chip/rounding';
import type { Call } from '../../issue/call';
import type { Machine } from '../../model/instruction';
import { derive, reshaped, type View } from '../../model/view';
import { saturateFloat, writeFlushed } from './floats';
import { narrowProduct } from './integers';
import { optionalOperand } from './layouts';
import { CHIPS_WITH_TYPE } from './types';

export const WIDE_INTEGERS: readonly DType[] = ['int32', 'uint32'];
export const BYTE_INTEGERS: readonly DType[] = ['int8', 'uint8'];
export const CUBE_INTEGERS: readonly DType[] = [...BYTE_INTEGERS, 'int4', 'uint4'];
export const FP8S: readonly DType[] = ['fp8e5m2', 'fp8e4m3'];

export function requireTypeOnChip(call: Call, view: View): void {
  if (CHIPS_WITH_TYPE[view.dtype]?.includes(call.chip.id) ?? true) return;
  call.fail(
    'unsupported-on-chip',
    `takes no ${view.dtype} on ${call.chip.name}, and '${view.storage.name}' has that type. ` +
      'Widen it with tiu::cast',
  );
}

/** The types that sums of `input` may be written in. */
export function floatResultTypes(input: DType): DType[] {
  return FP8S.includes(input)
    ? ['fp32', 'fp16', 'bf16', ...FP8S]
    : [...new Set(['fp32' as const, input])];
}

/** The same start and shape in another type, with that type's own strides. */
export function asType(call: Call, dst: View, dtype: DType): View {
  if (dtype === dst.dtype) return dst;
  return reshaped(derive(dst, { dtype }), dst.shape, call.chip);
}

/** What is written: `out_dtype` if the call names one, else the tensor's own type. */
export function writtenView(call: Call, dst: View): View {
  return asType(call, dst, call.dtype('out_dtype') ?? dst.dtype);
}

/** What `result_add` reads: always `dtype`, whatever the tensor was declared with. */
export function accumulatedView(call: Call, dst: View, dtype: DType): View | undefined {
  if (!call.bool('result_add')) return undefined;
  const declared = dst.storage.dtype;
  if (declared === dst.dtype && DTYPES[declared].bytes < DTYPES[dtype].bytes) {
    call.warn(
      'unsupported-dtype',
      `accumulates in ${dtype}, so it reads the ${dst.dtype} tensor '${dst.storage.name}' as ` +
        `${dtype}. Declare it ${dtype}, and narrow the last result with tiu::cast or out_dtype`,
      dst,
    );
  }
  return asType(call, dst, dtype);
}

export function biasOf(call: Call): View | number | undefined {
  const bias = call.bool('has_bias', true) ? optionalOperand(call, 'bias') : undefined;
  return bias === 0 ? undefined : bias;
}

/** A zero point has 8 bits, and the sign of the operand that it is taken from. */
export function zeroPointAs(call: Call, value: number, operandType: DType): number {
  const dtype = isUnsigned(operandType) ? 'uint8' : 'int8';
  const held = roundTo(dtype, value);
  if (held !== value) {
    call.warn('invalid-argument', `holds its zero point as ${dtype}, so ${value} acts as ${held}`);
  }
  return held;
}

export function rectify(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (values[i] < 0) values[i] = 0;
}

export function writeFloatSums(
  machine: Machine,
  dst: View,
  sums: Float64Array,
  saturates: boolean,
): void {
  if (saturates) for (let i = 0; i < sums.length; i++) sums[i] = saturateFloat(sums[i], dst.dtype);
  writeFlushed(machine, dst, sums);
}

/** Saturates. A symmetric range leaves out a signed type's lowest value. */
export function clamper(dtype: DType, isSymmetric: boolean): (value: number) => number {
  const { min, max } = DTYPES[dtype];
  const lowest = isSymmetric && min < 0 ? -max : min;
  return (value) => Math.min(Math.max(value, lowest), max);
}

export interface Requantizer {
  readonly multiplier: number;
  /** Negative for right. */
  readonly shift: number;
  readonly offset: number;
}

/** From two words: the multiplier, then the shift in the low byte and the offset in the high half. */
export function unpackRequantizer(multiplier: number, word: number): Requantizer {
  return { multiplier: multiplier | 0, shift: (word << 24) >> 24, offset: word >> 16 };
}

export function requantize(sum: number, by: Requantizer, mode: RoundingMode): number {
  return narrowProduct(sum, by.multiplier, by.shift, mode, 'int64', true) + by.offset;
}
