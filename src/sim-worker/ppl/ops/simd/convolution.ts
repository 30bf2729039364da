// The cube unit's float convolution, straight from and to tensors, for plain constant padding.
import { elementCount } from '../../../chip/layout';
import { addProduct } from '../../../simd/product';
import { freshUnit, type SimdUnit } from '../../../simd/unit';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import type { Slider } from '../support/sliding';
import { paddedSize, type Window } from '../support/window';
import { loadFlushed, storeFlushed } from './pointwise';
import { isSimdFloat } from './tensors';

export interface TensorConvolution {
  readonly src: View;
  readonly dst: View;
  readonly window: Window;
  readonly slider: Slider;
  readonly padValue: number;
  /** A row of terms for each output channel. */
  readonly weights: Float64Array;
  /** Where each term's input lies, from the window's corner in a padded image. */
  readonly termOffsets: Int32Array;
  readonly biasAt: (channel: number) => number;
}

export function fitsSimdUnit(src: View, dst: View, window: Window): boolean {
  const isPlain = window.padMode === 'constant' && window.insert.h + window.insert.w === 0;
  const isHalf = src.dtype === 'fp16' || src.dtype === 'bf16';
  return isPlain && isHalf && isSimdFloat(dst.dtype);
}

function loadPadded(unit: SimdUnit, machine: Machine, convolution: TensorConvolution): number {
  const { src, window, slider, padValue } = convolution;
  const { n, c, h, w } = src.shape;
  const dense = loadFlushed(unit, machine, src);
  if (slider.paddedElements === h * w) return dense;

  const address = unit.allocate(n * c * slider.paddedElements);
  const from = unit.singles(dense, n * c * h * w);
  const to = unit.singles(address, n * c * slider.paddedElements).fill(padValue);
  const paddedWidth = paddedSize(window, src.shape).w;
  for (let plane = 0, at = 0; plane < n * c; plane++) {
    const corner = plane * slider.paddedElements + window.pad.top * paddedWidth + window.pad.left;
    for (let y = 0; y < h; y++, at += w)
      to.set(from.subarray(at, at + w), corner + y * paddedWidth);
  }
  return address;
}

/** Gives the bits that the plain definition gives. Ask `fitsSimdUnit` first. */
export function convolveOnUnit(machine: Machine, convolution: TensorConvolution): void {
  const { src, dst, slider, termOffsets, biasAt } = convolution;
  const [count, area, terms] = [elementCount(dst.shape), slider.corners.length, termOffsets.length];
  const unit = freshUnit();
  const images = loadPadded(unit, machine, convolution);
  const weights = unit.putSingles(convolution.weights);
  const out = unit.allocate(count);
  unit.singles(out, count).fill(0);
  for (let batch = 0; batch < src.shape.n; batch++) {
    const image = images + 4 * batch * src.shape.c * slider.paddedElements;
    addProduct(unit, {
      out: { address: out + 4 * batch * dst.shape.c * area, rowStep: 1, columnStep: area },
      rows: { address: image, starts: slider.corners, termOffsets },
      columns: { address: weights, count: dst.shape.c, termStep: 1, step: terms },
      terms,
    });
  }
  const sums = unit.singles(out, count);
  for (let start = 0; start < count; start += area) {
    const bias = biasAt((start / area) % dst.shape.c);
    for (let at = start; at < start + area; at++) sums[at] += bias;
  }
  storeFlushed(unit, machine, dst, out);
}
