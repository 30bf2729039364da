// Turns a convolution's sums into its result.
import { bytesOf, isUnsigned, type DType } from '../../../../chip/dtype';
import { dim4 } from '../../../../chip/layout';
import type { Call } from '../../../issue/call';
import type { Machine } from '../../../model/instruction';
import { derive, type View } from '../../../model/view';
import {
  accumulatedView,
  clamper,
  floatResultTypes,
  rectify,
  requantize,
  unpackRequantizer,
  WIDE_INTEGERS,
  writeFloatSums,
  type Requantizer,
} from '../../support/accumulator';
import { requireRange, requireSameLane, requireType } from '../../support/checks';
import { readFlushed } from '../../support/floats';
import { shifted } from '../../support/integers';
import { laidOut, optionalOperand, perChannel, viewsAmong } from '../../support/layouts';
import { INTEGERS } from '../../support/types';
import { channelAt, type Convolution } from './sums';

export interface Finisher {
  readonly reads: readonly View[];
  /** Passes of the vector unit that the chip needs after the convolution itself. */
  readonly extraPasses: number;
  /** It only rounds the sums to the result's type. */
  readonly onlyRounds: boolean;
  readonly write: (machine: Machine, sums: Float64Array) => void;
}

function addPrevious(machine: Machine, previous: View | undefined, sums: Float64Array): void {
  if (!previous) return;
  const values = readFlushed(machine, previous);
  for (let at = 0; at < sums.length; at++) sums[at] += values[at];
}

/** `declared` is the result in the tensor's own type, which `out_dtype` may overrule. */
export function floatFinisher(
  call: Call,
  { src, dst, window }: Convolution,
  declared: View,
): Finisher {
  requireType(call, dst, floatResultTypes(src.dtype));
  const previous = accumulatedView(call, declared, 'fp32');
  const saturates = call.bool('saturate') && call.chip.id === 'sg2380';
  return {
    reads: viewsAmong(previous),
    extraPasses: 0,
    onlyRounds: !previous && !saturates && !window.rectifies,
    write(machine, sums) {
      addPrevious(machine, previous, sums);
      for (let at = 0; at < sums.length; at++) sums[at] = Math.fround(sums[at]);
      if (window.rectifies) rectify(sums);
      writeFloatSums(machine, dst, sums, saturates);
    },
  };
}

/** A 64-bit constant: the multiplier in the low word, then 8 bits of shift and 16 of offset. */
function unpackConstant(call: Call, packed: number): Requantizer {
  if (!Number.isSafeInteger(packed)) {
    const advice = 'Pass the multiplier, the shift and the offset as separate arguments';
    call.fail('not-modelled', `with a constant requant above 2^53 is not modelled. ${advice}`);
  }
  const high = Math.floor(packed / 2 ** 32);
  return { multiplier: packed | 0, shift: (high << 24) >> 24, offset: (high << 8) >> 16 };
}

function requantizerOf(call: Call, dst: View): View | Requantizer | undefined {
  const given = call.bool('rq', true) ? optionalOperand(call, 'requant') : undefined;
  if (given === undefined) return undefined;
  if (typeof given === 'object') {
    requireType(call, given, WIDE_INTEGERS);
    requireSameLane(call, dst, given);
    const hasRq1Rows = call.chip.id === 'bm1684x' && given.shape.w === 3;
    if (!hasRq1Rows) return perChannel(call, given, dst.shape.c, 'requant', 2);
    return laidOut(call, derive(given, { shape: dim4(1, dst.shape.c, 1, 3) }), 'aligned');
  }
  if (!call.has('rq_shift')) return unpackConstant(call, given);
  const shift = call.int('rq_shift');
  requireRange(call, 'its shift', shift, -64, 31);
  if (shift > 0) {
    const problem = `shifts left by ${shift}: the SDK passes its shift on as tiu::mul takes it`;
    call.warn('invalid-argument', `${problem}. Pass ${-shift} to shift right`);
  }
  return { multiplier: given | 0, shift, offset: call.int('out_zp') };
}

function readRequantizers(
  machine: Machine,
  source: View | Requantizer,
  count: number,
): Requantizer[] {
  if (!('storage' in source)) return new Array<Requantizer>(count).fill(source);
  const words = machine.read(source);
  const { w } = source.shape;
  return Array.from({ length: count }, (_, channel) => {
    const [multiplier, shift, offset] = words.subarray(channel * w, (channel + 1) * w);
    return w === 3 ? { multiplier, shift, offset } : unpackRequantizer(multiplier, shift);
  });
}

export function integerFinisher(
  call: Call,
  { dst, window }: Convolution,
  declared: View,
  { rightShift, isDepthwise }: { rightShift: number | undefined; isDepthwise: boolean },
): Finisher {
  requireType(call, dst, INTEGERS);
  requireRange(call, 'rshift', rightShift ?? 0, 0, 31);
  const wideType: DType = isUnsigned(dst.dtype) ? 'uint32' : 'int32';
  const previous = accumulatedView(call, declared, wideType);
  const requantizer = requantizerOf(call, dst);
  const rounding = call.rounding('round_mode', 'RM_HALF_UP');
  const clamp = clamper(dst.dtype, call.bool('saturate'));
  const wraps = bytesOf(dst.dtype) === 4 && rightShift === undefined && !requantizer;
  // BM1684X requantises with further instructions, after the convolution has saturated.
  const isCompound = requantizer !== undefined && call.chip.id === 'bm1684x' && !isDepthwise;
  const narrow = isCompound ? clamper(dst.dtype, false) : (sum: number): number => sum;
  return {
    reads: viewsAmong(previous, requantizer && 'storage' in requantizer ? requantizer : undefined),
    extraPasses: isCompound ? 3 : 0,
    onlyRounds: false,
    write(machine, sums) {
      addPrevious(machine, previous, sums);
      if (window.rectifies) rectify(sums);
      const requantizers = requantizer && readRequantizers(machine, requantizer, dst.shape.c);
      for (let at = 0; at < sums.length; at++) {
        let sum = shifted(sums[at], -(rightShift ?? 0), rounding);
        if (requantizers) sum = requantize(narrow(sum), requantizers[channelAt(dst, at)], rounding);
        sums[at] = wraps ? sum : clamp(sum);
      }
      machine.write(dst, sums);
    },
  };
}
