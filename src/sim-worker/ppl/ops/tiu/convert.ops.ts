import { codecOf, roundTo } from '../../../chip/codec';
import { bytesOf, isFloat, type DType } from '../../../chip/dtype';
import { roundToInteger, type RoundingMode } from '../../../chip/rounding';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { Machine } from '../../model/instruction';
import { stretched, type View } from '../../model/view';
import { tryCast } from '../simd/pointwise';
import { floatRounding, requireSameType } from '../support/checks';
import { elementType } from '../support/declarations';
import { flush, readFlushed, SMALLEST_NORMAL } from '../support/floats';
import { toInteger } from '../support/integers';
import { arithmeticOperands, emitElementwise, emitPointwise } from '../support/pointwise';
import { FLOATS } from '../support/types';

/** The chip's two departures from IEEE 754 when it narrows fp32. */
function narrowed(value: number, to: DType, mode: RoundingMode): number {
  if (to === 'fp16' && Math.abs(value) >= 65536) return value * Infinity;
  return to === 'bf16' && Math.abs(value) < SMALLEST_NORMAL
    ? flush(roundTo(to, value, mode))
    : value;
}

function convert(machine: Machine, dst: View, src: View, mode: RoundingMode): void {
  const to = dst.dtype;
  if (to === src.dtype) return machine.copy(dst, src);
  if (mode === 'RM_HALF_TO_EVEN' && tryCast(machine, dst, src)) return;
  const values = isFloat(to) ? machine.read(src) : readFlushed(machine, src);
  if (!isFloat(to)) {
    for (let i = 0; i < values.length; i++) values[i] = toInteger(values[i], to, mode);
  } else if (isFloat(src.dtype) && to !== 'fp32') {
    for (let i = 0; i < values.length; i++) values[i] = narrowed(values[i], to, mode);
  }
  machine.write(dst, values, mode === 'RM_HALF_TO_EVEN' ? undefined : mode);
}

function checkCast(call: Call, dst: View, src: View): void {
  const what = `'${src.storage.name}' from ${src.dtype} to ${dst.dtype}`;
  const types = [src.dtype, dst.dtype];
  if (types.some((dtype) => bytesOf(dtype) === 8)) {
    const advice = 'View the 64-bit tensor as 32-bit words, with a W stride of 2 for the low ones';
    call.fail(
      'unsupported-dtype',
      `cannot convert ${what}: the TIU has no 64-bit types. ${advice}`,
    );
  }
  if (call.chip.id === 'bm1684x' && types.includes('fp16') && types.includes('bf16')) {
    call.fail('unsupported-dtype', `cannot convert ${what} on BM1684X. Cast to fp32 in between`);
  }
  const isInPlace = dst.storage === src.storage && dst.offsetBytes === src.offsetBytes;
  if (isInPlace && bytesOf(dst.dtype) > bytesOf(src.dtype)) {
    const problem = `cannot widen ${what} in place: results would overwrite elements not yet read`;
    call.fail('invalid-argument', `${problem}. Cast into another tensor`, dst);
  }
}

function rounding(name: string, summary: string, form: string, fallback?: RoundingMode): Operation {
  return {
    name,
    summary,
    types: FLOATS,
    forms: [form],
    issue(call) {
      const mode = floatRounding(call, 'round_mode', fallback);
      const operands = arithmeticOperands(call, ['src']);
      requireSameType(call, operands.dst, ...operands.tensors);
      const simd = mode === 'RM_DOWN' ? ({ op: 'floor' } as const) : undefined;
      emitElementwise(call, operands, { simd }, (x) => roundToInteger(x, mode));
    },
  };
}

const WITH_MODE = 'tensor dst, tensor src, rounding_mode_t round_mode = RM_HALF_TO_EVEN';

export const operations: Operation[] = [
  {
    name: 'tiu::cast',
    summary: 'Converts to another type, rounding, and saturating an integer result.',
    forms: [WITH_MODE],
    issue(call) {
      const mode = floatRounding(call);
      const operands = arithmeticOperands(call, ['src']);
      const { dst } = operands;
      const src = stretched(operands.tensors[0], dst.shape);
      checkCast(call, dst, src);
      emitPointwise(call, operands, { opsPerElement: 0 }, (machine) =>
        convert(machine, dst, src, mode),
      );
    },
  },
  {
    name: 'tiu::scalar_cast',
    summary: 'Gives the bits of a float converted to another type.',
    binding: 'internal',
    forms: ['data_type_t dtype, float scalar, rounding_mode_t round_mode'],
    issue(call) {
      const dtype = elementType(call);
      const mode = floatRounding(call);
      const value = call.number('scalar');
      const converted = isFloat(dtype)
        ? narrowed(value, dtype, mode)
        : toInteger(value, dtype, mode);
      return codecOf(dtype).encode(converted, mode);
    },
  },
  rounding('tiu::round', 'Rounds floats to whole numbers, keeping their type.', WITH_MODE),
  rounding(
    'tiu::floor',
    'Rounds floats down to whole numbers.',
    'tensor dst, tensor src',
    'RM_DOWN',
  ),
  rounding('tiu::ceiling', 'Rounds floats up to whole numbers.', 'tensor dst, tensor src', 'RM_UP'),
];
