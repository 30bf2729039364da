// Every convolution is issued here. Its forms name their parameters alike, and whatever a form
// leaves out is simply not done.
import { bytesOf, isFloat, type DType } from '../../../../chip/dtype';
import { elementCount } from '../../../../chip/layout';
import { convolutionCycles, finishingCycles, windowCycles } from '../../../cost/cube';
import type { Call } from '../../../issue/call';
import type { Machine } from '../../../model/instruction';
import type { View } from '../../../model/view';
import {
  biasOf,
  BYTE_INTEGERS,
  CUBE_INTEGERS,
  floatResultTypes,
  FP8S,
  requireTypeOnChip,
  WIDE_INTEGERS,
  writtenView,
  zeroPointAs,
} from '../../support/accumulator';
import {
  requireAligned,
  requireLaneZero,
  requireRange,
  requireSameLane,
  requireSameType,
  requireType,
} from '../../support/checks';
import { readFlushed, scalarAs } from '../../support/floats';
import { optionalOperand, perChannel, viewsAmong } from '../../support/layouts';
import { fillersOf, viewOfFillers } from '../../support/planewise';
import { FLOATS } from '../../support/types';
import { windowOf, windowResult } from '../../support/window';
import { floatFinisher, integerFinisher } from './finish';
import {
  channelAt,
  denseSums,
  denseWeights,
  depthwiseSums,
  depthwiseWeights,
  tryDenseConvolution,
  type Convolution,
} from './sums';

export interface Variant {
  readonly isDepthwise: boolean;
  /** A deconvolution turns its kernel by 180 degrees. */
  readonly isDeconvolution: boolean;
}

const MAX_INSERT = 14;

function checkInputTypes(call: Call, src: View, weight: View | number, variant: Variant): void {
  const integers = variant.isDepthwise ? BYTE_INTEGERS : CUBE_INTEGERS;
  const takesFloats = isFloat(call.handle('dst').view.dtype);
  requireType(call, src, takesFloats ? [...FLOATS, 'tf32'] : integers);
  requireTypeOnChip(call, src);
  if (typeof weight === 'number') return;
  requireTypeOnChip(call, weight);
  if (!takesFloats) requireType(call, weight, integers);
  else if (!FP8S.includes(src.dtype) || !FP8S.includes(weight.dtype)) {
    requireSameType(call, src, weight);
  }
}

/** The general forms pass one `quant`: the right shift if `sym` is set, else the zero point. */
function quantisationOf(call: Call): { rightShift?: number; zeroPoint?: View | number } {
  if (call.has('sym')) {
    const quant = optionalOperand(call, 'quant') ?? 0;
    if (!call.bool('sym')) return { zeroPoint: quant };
    if (typeof quant === 'number') return { rightShift: quant };
    call.fail('invalid-argument', 'takes a constant right shift for quant when sym is true');
  }
  const rightShift = call.has('rshift') ? call.int('rshift') : undefined;
  return { rightShift, zeroPoint: optionalOperand(call, 'kzp') };
}

function biasTypes(call: Call, src: View, variant: Variant): readonly DType[] {
  if (isFloat(src.dtype)) return floatResultTypes(src.dtype);
  const isNarrow = call.chip.id === 'bm1684x' && !variant.isDepthwise && /_sym/.test(call.op);
  if (isNarrow) return ['int16', 'uint16'];
  return call.chip.id === 'bm1690' ? WIDE_INTEGERS : [...WIDE_INTEGERS, 'int16', 'uint16'];
}

/** A constant as it is, or a tensor with a value for each of the result's channels. */
function channelTerm(
  call: Call,
  given: View | number,
  dst: View,
  role: string,
  types: readonly DType[],
): View | number {
  if (typeof given === 'number') return given;
  requireType(call, given, types);
  requireSameLane(call, dst, given);
  return perChannel(call, given, dst.shape.c, role);
}

function readChannelTerm(machine: Machine, term: View | number): (channel: number) => number {
  if (typeof term === 'number') return () => term;
  const values = readFlushed(machine, term);
  return (channel) => values[channel];
}

/** The type that says whether a constant zero point is signed. */
function zeroPointType(call: Call, weight: View | number): DType {
  if (call.has('kzp_is_unsigned')) return call.bool('kzp_is_unsigned') ? 'uint8' : 'int8';
  const own = call.argument('kzp')?.dtype;
  if (own && bytesOf(own) === 1) return own;
  if (typeof weight !== 'number') return weight.dtype;
  return weight > 127 ? 'uint8' : 'int8';
}

function weightsOf(
  call: Call,
  weight: View | number,
  { src, dst, window }: Omit<Convolution, 'weights' | 'fillers'>,
  { isDepthwise }: Variant,
): Convolution['weights'] {
  if (typeof weight === 'number') {
    if (isFloat(src.dtype)) return scalarAs(src.dtype, weight);
    requireRange(call, 'a constant weight', weight, -128, 255);
    return call.bool('c_is_unsigned') ? weight & 0xff : Math.trunc(weight);
  }
  requireSameLane(call, dst, weight);
  if (isDepthwise) return depthwiseWeights(call, weight, src, window);
  if (bytesOf(weight.dtype) < 4) requireAligned(call, weight);
  return denseWeights(call, weight, src, dst.shape.c, window.kernel.h * window.kernel.w);
}

function outputChannels(call: Call, src: View, { isDepthwise }: Variant): number {
  if (isDepthwise) return src.shape.c;
  const channels = call.has('oc') ? call.int('oc') : call.tensor('dst').shape.c;
  requireRange(call, 'oc', channels, 1, 65535);
  return channels;
}

export function convolve(call: Call, variant: Variant): void {
  const { chip } = call;
  const { isDepthwise } = variant;
  const [src, weight] = [call.tensor('src'), call.tensorOrScalar('weight')];
  checkInputTypes(call, src, weight, variant);
  if (call.bool('kernel_is_const')) {
    const advice = 'Fill the weight tensor with the constant, and pass false';
    call.fail('not-modelled', `with kernel_is_const is not modelled. ${advice}`);
  }
  const window = windowOf(call, { maxInsert: MAX_INSERT, rotates: variant.isDeconvolution });
  const declared = windowResult(call, window, src, outputChannels(call, src, variant));
  const dst = writtenView(call, declared);
  if (isDepthwise) requireSameLane(call, dst, src);
  else if (src.dtype !== 'fp32') requireLaneZero(call, src);
  const weights = weightsOf(call, weight, { src, dst, window }, variant);
  const convolution = { src, dst, window, weights, fillers: fillersOf(call, window, src, dst) };

  const { rightShift, zeroPoint: givenZeroPoint = 0 } = quantisationOf(call);
  const zeroPoint =
    typeof givenZeroPoint === 'number'
      ? zeroPointAs(call, givenZeroPoint, zeroPointType(call, weight))
      : channelTerm(call, givenZeroPoint, dst, 'kzp', [...BYTE_INTEGERS, 'int16', 'uint16']);
  const bias = channelTerm(call, biasOf(call) ?? 0, dst, 'its bias', biasTypes(call, src, variant));
  const finisher = isFloat(src.dtype)
    ? floatFinisher(call, convolution, declared)
    : integerFinisher(call, convolution, declared, { rightShift, isDepthwise });

  const { kernel, stride } = window;
  const ownCycles = isDepthwise
    ? windowCycles(chip, dst, src, kernel, stride)
    : convolutionCycles(chip, dst, src, kernel);
  const terms = kernel.h * kernel.w * (isDepthwise ? 1 : src.shape.c);
  const weightViews = typeof weights === 'number' ? [] : weights.map(({ view }) => view);
  const others = viewsAmong(bias, zeroPoint, viewOfFillers(convolution.fillers));
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [src, ...weightViews, ...others, ...finisher.reads],
    cycles: ownCycles + finishingCycles(chip, dst, finisher.extraPasses),
    arithmeticOps: 2 * elementCount(dst.shape) * terms,
    effect(machine) {
      const zeroPointAt = readChannelTerm(machine, zeroPoint);
      const biasAt = readChannelTerm(machine, bias);
      if (isDepthwise) {
        return finisher.write(machine, depthwiseSums(machine, convolution, zeroPointAt, biasAt));
      }
      if (finisher.onlyRounds && tryDenseConvolution(machine, convolution, biasAt)) return;
      const sums = denseSums(machine, convolution, zeroPointAt);
      const area = dst.shape.h * dst.shape.w;
      for (let start = 0; bias !== 0 && start < sums.length; start += area) {
        const term = biasAt(channelAt(dst, start));
        for (let at = start; at < start + area; at++) sums[at] += term;
      }
      finisher.write(machine, sums);
    },
  });
}
