// The sums of a convolution, dense or depthwise, before anything is done to finish them.
import { isFloat, type DType } from '../../../../chip/dtype';
import { dim4, divUp, elementCount, formatDim4 } from '../../../../chip/layout';
import { cubeInputs } from '../../../cost/tiu';
import type { Call } from '../../../issue/call';
import type { Machine } from '../../../model/instruction';
import { derive, describe, reshaped, strided, subView, type View } from '../../../model/view';
import { convolveOnUnit, fitsSimdUnit } from '../../simd/convolution';
import { readFlushed, rounderOf } from '../../support/floats';
import { laidOut } from '../../support/layouts';
import {
  addFloatSums,
  addIntegerSums,
  addSingleSums,
  type Sums,
} from '../../support/matrix-product';
import { readFillers, reducePlanes, type Fillers } from '../../support/planewise';
import { exactSum, pairedSum, Slider } from '../../support/sliding';
import type { Window } from '../../support/window';

/** Input channels that lie side by side in the weights: `blocks` blocks of `width`, from `first`. */
interface WeightPart {
  readonly view: View;
  readonly first: number;
  readonly blocks: number;
  readonly width: number;
}

export interface Convolution {
  readonly src: View;
  readonly dst: View;
  readonly window: Window;
  readonly fillers: Fillers;
  /** A constant, or the parts of the tensor that are in use. */
  readonly weights: number | readonly WeightPart[];
}

function weightsAs(call: Call, given: View, shape: View['shape'], layout: string): View {
  const { c, h, w } = given.shape;
  if (c < shape.c || h * w < shape.h * shape.w) {
    const needs = `needs weights of shape ${formatDim4(shape)}, which is ${layout}`;
    call.fail('shape-mismatch', `${needs}, but is given ${describe(given)}`, given);
  }
  const laid = laidOut(
    call,
    derive(given, { shape: { ...given.shape, n: 1, c: shape.c } }),
    'compact',
  );
  const packed = reshaped(derive(laid, { layout: 'compact' }), shape, call.chip);
  return laid.layout === 'compact' && !laid.hasFreeStride
    ? packed
    : strided(packed, shape, { ...packed.stride, c: laid.stride.c });
}

/** The unused end of the last block of N-IC weights is never read, so it is left out. */
export function denseWeights(
  call: Call,
  given: View,
  src: View,
  outputs: number,
  taps: number,
): WeightPart[] {
  const nic = cubeInputs(call.chip, given.dtype);
  const inputs = src.shape.c;
  const layout = `[1, oc, div_up(ic, nic) * kh * kw, nic] with ic = ${inputs} and nic = get_nic<${given.dtype}>() = ${nic}`;
  const whole = weightsAs(call, given, dim4(1, outputs, divUp(inputs, nic) * taps, nic), layout);
  const part = (firstBlock: number, blocks: number, width: number): WeightPart => {
    const [shape, offset] = [
      dim4(1, outputs, blocks * taps, width),
      dim4(0, 0, firstBlock * taps, 0),
    ];
    return {
      view: subView(whole, shape, offset, call.chip),
      first: firstBlock * nic,
      blocks,
      width,
    };
  };
  const fullBlocks = Math.floor(inputs / nic);
  return [part(0, fullBlocks, nic), part(fullBlocks, 1, inputs % nic)].filter(
    ({ blocks, width }) => blocks * width > 0,
  );
}

export function depthwiseWeights(call: Call, given: View, src: View, window: Window): WeightPart[] {
  const shape = dim4(1, src.shape.c, window.kernel.h, window.kernel.w);
  const view = weightsAs(call, given, shape, '[1, C, kh, kw]');
  return [{ view, first: 0, blocks: 1, width: 1 }];
}

/** A row of `terms` for each output channel, in the order that they are stored. */
function readWeights(
  machine: Machine,
  { dst, weights }: Convolution,
  terms: number,
  zeroPointAt: (channel: number) => number,
): Float64Array {
  const rows = machine.values(dst.shape.c * terms);
  if (typeof weights === 'number') rows.fill(weights);
  let start = 0;
  for (const { view } of typeof weights === 'number' ? [] : weights) {
    const values = readFlushed(machine, view);
    const length = view.shape.h * view.shape.w;
    for (let channel = 0; channel < dst.shape.c; channel++) {
      rows.set(values.subarray(channel * length, (channel + 1) * length), channel * terms + start);
    }
    start += length;
  }
  for (let channel = 0; channel < dst.shape.c; channel++) {
    const zeroPoint = zeroPointAt(channel);
    if (zeroPoint !== 0) for (let i = 0; i < terms; i++) rows[channel * terms + i] -= zeroPoint;
  }
  return rows;
}

/** For each term of a row of weights, its input's offset from the window's corner in a padded image. */
function termOffsets({ src, window, weights }: Convolution, slider: Slider): Int32Array {
  const taps = window.rotates ? slider.taps.toReversed() : slider.taps;
  const parts =
    typeof weights === 'number' ? [{ first: 0, blocks: src.shape.c, width: 1 }] : weights;
  const offsets = new Int32Array(src.shape.c * taps.length);
  let term = 0;
  for (const { first, blocks, width } of parts) {
    for (let block = first; block < first + blocks * width; block += width) {
      for (const tap of taps) {
        for (let i = 0; i < width; i++) offsets[term++] = (block + i) * slider.paddedElements + tap;
      }
    }
  }
  return offsets;
}

function adderFor(dtype: DType): (sums: Sums) => void {
  if (!isFloat(dtype)) return addIntegerSums;
  return dtype === 'fp32' ? addSingleSums : addFloatSums;
}

/** Multiplies each image's windows, where they lie, by the weights. */
function convolveImages(
  machine: Machine,
  convolution: Convolution,
  weights: Float64Array,
  input: Float64Array,
  [padValue, insertValue]: readonly [number, number],
): Float64Array {
  const { src, dst, window } = convolution;
  const slider = new Slider(window, src.shape, dst.shape);
  const { corners, paddedElements } = slider;
  const offsets = termOffsets(convolution, slider);
  const room = machine.values(paddedElements);
  const image = machine.values(src.shape.c * paddedElements);
  const sums = machine.values(elementCount(dst.shape)).fill(0);
  const sumsPerImage = dst.shape.c * corners.length;
  for (let batch = 0; batch < src.shape.n; batch++) {
    for (let c = 0; c < src.shape.c; c++) {
      const plane = slider.padded(input, batch * src.shape.c + c, padValue, insertValue, room);
      image.set(plane, c * paddedElements);
    }
    adderFor(src.dtype)({
      out: sums.subarray(batch * sumsPerImage, (batch + 1) * sumsPerImage),
      outSteps: { row: 1, column: corners.length },
      rows: image,
      rowStarts: corners,
      termOffsets: offsets,
      columns: weights,
      columnSteps: { term: 1, column: offsets.length },
      columnCount: dst.shape.c,
    });
  }
  return sums;
}

/** Computes and writes the whole result, or returns false where the SIMD unit cannot. */
export function tryDenseConvolution(
  machine: Machine,
  convolution: Convolution,
  biasAt: (channel: number) => number,
): boolean {
  const { src, dst, window, fillers } = convolution;
  if ('storage' in fillers || !fitsSimdUnit(src, dst, window)) return false;
  const slider = new Slider(window, src.shape, dst.shape);
  const offsets = termOffsets(convolution, slider);
  const weights = readWeights(machine, convolution, offsets.length, () => 0);
  const operands = { src, dst, weights, biasAt, padValue: fillers.pad };
  convolveOnUnit(machine, { ...operands, window, slider, termOffsets: offsets });
  return true;
}

export function denseSums(
  machine: Machine,
  convolution: Convolution,
  zeroPointAt: (channel: number) => number,
): Float64Array {
  const { src, dst, window, fillers } = convolution;
  const terms = src.shape.c * window.kernel.h * window.kernel.w;
  const weights = readWeights(machine, convolution, terms, zeroPointAt);
  const input = readFlushed(machine, src);
  const fillersAt = readFillers(machine, fillers);
  if (!('storage' in fillers)) {
    return convolveImages(machine, convolution, weights, input, fillersAt(0));
  }

  // Each output channel has its own pad and insert values, so their shares are summed apart.
  const sums = convolveImages(machine, convolution, weights, input, [0, 0]);
  input.fill(0);
  const ofPadding = convolveImages(machine, convolution, weights, input, [1, 0]);
  const ofInserts = convolveImages(machine, convolution, weights, input, [0, 1]);
  for (let at = 0; at < sums.length; at++) {
    const [pad, insert] = fillersAt(channelAt(dst, at));
    sums[at] += pad * ofPadding[at] + insert * ofInserts[at];
  }
  return sums;
}

/** The bias is included, since it starts one of the two float sums. */
export function depthwiseSums(
  machine: Machine,
  convolution: Convolution,
  zeroPointAt: (channel: number) => number,
  biasAt: (channel: number) => number,
): Float64Array {
  const { dst, window } = convolution;
  const count = window.kernel.h * window.kernel.w;
  const rows = readWeights(machine, convolution, count, zeroPointAt);
  const round = isFloat(dst.dtype) ? rounderOf(dst.dtype) : undefined;
  return reducePlanes(machine, convolution, (channel) => {
    const weights = rows.slice(channel * count, (channel + 1) * count);
    if (window.rotates) weights.reverse();
    const bias = biasAt(channel);
    return round
      ? (plane, corner, taps) => pairedSum(plane, corner, taps, weights, bias, round)
      : (plane, corner, taps) => exactSum(plane, corner, taps, weights) + bias;
  });
}

/** The channel of a row-major position. */
export function channelAt({ shape }: View, position: number): number {
  return Math.floor(position / (shape.h * shape.w)) % shape.c;
}
