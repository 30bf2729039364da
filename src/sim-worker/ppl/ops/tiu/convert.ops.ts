import { roundTo } from '../../../chip/codec';
import { DTYPES, isFloat, saturate, type DType } from '../../../chip/dtype';
import { roundToInteger, type RoundingMode } from '../../../chip/rounding';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { Machine } from '../../model/instruction';
import { stretched, type View } from '../../model/view';
import { requireSameType } from '../support/checks';
import { flush, readFlushed, SMALLEST_NORMAL } from '../support/floats';
import { emitElementwise, emitPointwise, pointwiseOperands } from '../support/pointwise';
import { FLOATS } from '../support/types';

function floatRounding(call: Call, fallback?: RoundingMode): RoundingMode {
  const mode = call.rounding('round_mode', fallback);
  if (mode !== 'RM_HALF_UP' && mode !== 'RM_HALF_DOWN') return mode;
  return call.fail(
    'invalid-argument',
    `does not take ${mode}, which only integer shifts have; use RM_HALF_AWAY_FROM_ZERO`,
  );
}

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
  const values = isFloat(to) ? machine.read(src) : readFlushed(machine, src);
  if (!isFloat(to)) {
    const { min } = DTYPES[to];
    for (let i = 0; i < values.length; i++) {
      values[i] = Number.isNaN(values[i]) ? min : saturate(roundToInteger(values[i], mode), to);
    }
  } else if (isFloat(src.dtype) && to !== 'fp32') {
    for (let i = 0; i < values.length; i++) values[i] = narrowed(values[i], to, mode);
  }
  machine.write(dst, values, mode === 'RM_HALF_TO_EVEN' ? undefined : mode);
}

function rounding(name: string, summary: string, form: string, fallback?: RoundingMode): Operation {
  return {
    name,
    summary,
    types: FLOATS,
    forms: [form],
    issue(call) {
      const mode = floatRounding(call, fallback);
      const operands = pointwiseOperands(call, ['src']);
      requireSameType(call, operands.dst, ...operands.tensors);
      emitElementwise(call, operands, {}, (x) => roundToInteger(x, mode));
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
      const operands = pointwiseOperands(call, ['src']);
      const { dst } = operands;
      const src = stretched(operands.tensors[0], dst.shape);
      emitPointwise(call, operands, { opsPerElement: 0 }, (machine) =>
        convert(machine, dst, src, mode),
      );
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
