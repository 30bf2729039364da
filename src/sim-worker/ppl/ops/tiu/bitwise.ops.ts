// Instructions that look at bits: logic, the sign, shifts and leading digits.
import { codecOf } from '../../../chip/codec';
import { bytesOf, DTYPES, isFloat, isUnsigned, type DType } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import type { RoundingMode } from '../../../chip/rounding';
import type { Call } from '../../issue/call';
import { KIND } from '../../issue/forms';
import type { Operation } from '../../issue/operation';
import type { View } from '../../model/view';
import { requireRange, requireSameType, requireType } from '../support/checks';
import { shifted } from '../support/integers';
import {
  arithmeticOperands,
  emitElementwise,
  emitPointwise,
  isView,
  pointwiseOperands,
  readInputBits,
  type PointwiseOperands,
} from '../support/pointwise';
import { NEWER_CHIPS, NUMBERS, WHOLE_BYTE_INTEGERS, WHOLE_BYTE_NUMBERS } from '../support/types';

const UNARY_FORM = 'tensor dst, tensor|scalar src';
/** Any count beyond this shifts every bit out, as this one does. */
const LONGEST_SHIFT = 64;

function bitCountOf(dtype: DType): number {
  return 8 * bytesOf(dtype);
}

function unsignedBits(value: number, bitCount: number): number {
  return (value << (32 - bitCount)) >>> (32 - bitCount);
}

function emitOnBits(
  call: Call,
  operands: PointwiseOperands,
  scalarType: DType,
  compute: (a: number, b: number) => number,
): void {
  const { dst } = operands;
  requireSameType(call, dst, ...operands.tensors);
  emitPointwise(call, operands, {}, (machine, inputs) => {
    const count = elementCount(dst.shape);
    const [a, b = a] = inputs.map((input) => readInputBits(machine, input, scalarType, count));
    for (let i = 0; i < count; i++) a[i] = compute(a[i], b[i]);
    machine.writeBits(dst, a);
  });
}

function logic(
  name: string,
  summary: string,
  compute: (a: number, b: number) => number,
): Operation {
  const isUnary = compute.length === 1;
  const inputNames = isUnary ? ['src'] : ['src0', 'src1'];
  return {
    name: `tiu::bitwise_${name}`,
    summary,
    types: WHOLE_BYTE_NUMBERS,
    forms: [isUnary ? UNARY_FORM : 'tensor dst, tensor src0, tensor|scalar src1'],
    issue(call) {
      const operands = pointwiseOperands(call, inputNames);
      // An integer constant is a mask, also for a float tensor.
      const isMask = inputNames.every((input) => call.argument(input)?.kind !== KIND.float);
      emitOnBits(call, operands, isMask ? 'uint32' : operands.dst.dtype, compute);
    },
  };
}

function magnitude(name: string): Operation {
  return {
    name,
    summary: 'Takes absolute values. The lowest value of a signed integer type stays as it is.',
    types: NUMBERS,
    forms: [UNARY_FORM],
    issue(call) {
      const operands = arithmeticOperands(call, ['src']);
      const { dtype } = operands.dst;
      const { decode, encode } = codecOf(dtype);
      const allButSign = 2 ** (bitCountOf(dtype) - 1) - 1;
      // Clearing the sign bit keeps denormals, which float arithmetic would flush.
      emitOnBits(call, operands, dtype, (bits) =>
        isFloat(dtype) ? bits & allButSign : encode(Math.abs(decode(bits))),
      );
    },
  };
}

/** The type of `src`: a constant has its C++ type, if the TIU has that one. */
function sourceType(call: Call, { dst, inputs: [src] }: PointwiseOperands): DType {
  if (isView(src)) {
    requireType(call, src, WHOLE_BYTE_INTEGERS);
    return src.dtype;
  }
  return WHOLE_BYTE_INTEGERS.find((dtype) => dtype === call.argument('src')?.dtype) ?? dst.dtype;
}

function checkCounts(call: Call, counts: View, srcType: DType): void {
  const signed = WHOLE_BYTE_INTEGERS.filter((dtype) => !isUnsigned(dtype));
  requireType(
    call,
    counts,
    signed.filter((dtype) => bytesOf(dtype) <= bytesOf(srcType)),
  );
}

function checkLogicalTypes(call: Call, { dst, inputs: [src] }: PointwiseOperands): void {
  const signed = [dst, src].filter(isView).find(({ dtype }) => DTYPES[dtype].min < 0);
  if (!signed || call.chip.id !== 'bm1684x') return;
  call.fail(
    'unsupported-dtype',
    `takes only unsigned tensors on BM1684X, but '${signed.storage.name}' is ${signed.dtype}. ` +
      `Pass its view<u${signed.dtype}>(), or use tiu::shift to keep the sign`,
  );
}

function shift(
  name: string,
  summary: string,
  compute: (value: number, count: number, bitCount: number, mode: RoundingMode) => number,
  check?: (call: Call, operands: PointwiseOperands) => void,
): Operation {
  return {
    name,
    summary,
    types: WHOLE_BYTE_INTEGERS,
    forms: ['tensor dst, tensor|scalar src, tensor|int shift, rounding_mode_t round_mode'],
    issue(call) {
      const operands = pointwiseOperands(call, ['src', 'shift']);
      const srcType = sourceType(call, operands);
      const [, counts] = operands.inputs;
      if (isView(counts)) checkCounts(call, counts, srcType);
      else requireRange(call, 'shift', counts, -32, 31);
      check?.(call, operands);
      const mode = call.rounding();
      const bitCount = bitCountOf(srcType);
      const shiftOne = (value: number, count: number): number =>
        compute(value, Math.min(Math.max(count, -LONGEST_SHIFT), LONGEST_SHIFT), bitCount, mode);
      emitElementwise(call, operands, {}, shiftOne, 'int64');
    },
  };
}

function rotate(value: number, count: number, bitCount: number): number {
  const bits = unsignedBits(value, bitCount);
  const left = count & (bitCount - 1);
  return unsignedBits((bits << left) | (bits >>> (bitCount - left)), bitCount);
}

function leading(name: string, digit: 'zeros' | 'ones'): Operation {
  return {
    name,
    summary: `Counts the leading ${digit} of each integer.`,
    chips: NEWER_CHIPS,
    types: WHOLE_BYTE_INTEGERS,
    forms: [UNARY_FORM],
    issue(call) {
      const operands = pointwiseOperands(call, ['src']);
      const srcType = sourceType(call, operands);
      const bitCount = bitCountOf(srcType);
      const count = (value: number): number =>
        Math.clz32(unsignedBits(digit === 'ones' ? ~value : value, bitCount)) - (32 - bitCount);
      emitElementwise(call, operands, {}, count, srcType);
    },
  };
}

export const operations: Operation[] = [
  logic('and', 'Keeps the bits that are set in both sources.', (a, b) => a & b),
  logic('or', 'Keeps the bits that are set in either source.', (a, b) => a | b),
  logic('xor', 'Keeps the bits in which the sources differ.', (a, b) => a ^ b),
  logic('not', 'Inverts every bit.', (a) => ~a),
  magnitude('tiu::abs'),
  magnitude('tiu::fabs'),
  shift(
    'tiu::shift',
    'Shifts integers left by a positive count, wrapping, or right by a negative one, rounding.',
    (value, count, _bitCount, mode) => shifted(value, count, mode),
  ),
  shift(
    'tiu::logical_shift',
    'Shifts integers as unsigned: left by a positive count, or right by a negative one, rounding.',
    (value, count, bitCount, mode) => shifted(unsignedBits(value, bitCount), count, mode),
    checkLogicalTypes,
  ),
  {
    ...shift(
      'tiu::circular_shift',
      'Rotates the bits of integers: left by a positive count, or right by a negative one.',
      rotate,
    ),
    chips: NEWER_CHIPS,
  },
  leading('tiu::clz', 'zeros'),
  leading('tiu::clo', 'ones'),
];
