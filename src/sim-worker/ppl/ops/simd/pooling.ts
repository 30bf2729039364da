import { alignUp, elementCount } from '../../../chip/layout';
import { freshUnit } from '../../../simd/unit';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { Slider } from '../support/sliding';
import type { Window } from '../support/window';
import { FEWEST_ELEMENTS, isSimdFloat, loadTensor, storeTensor } from './tensors';

export type SimdPooling =
  | { readonly kind: 'maximum'; readonly start: number }
  | { readonly kind: 'sum'; readonly scale: number };

/** Pools windows that lie wholly inside their plane. Sums round in the tensor's type, so only fp32's qualify. */
export function tryPooling(
  machine: Machine,
  pooling: SimdPooling,
  dst: View,
  src: View,
  window: Window,
): boolean {
  const fits =
    src.dtype === dst.dtype &&
    (pooling.kind === 'sum' ? src.dtype === 'fp32' : isSimdFloat(src.dtype));
  if (!fits || window.rectifies || elementCount(src.shape) < FEWEST_ELEMENTS) return false;
  const { corners, taps, paddedElements } = new Slider(window, src.shape, dst.shape);
  if (paddedElements !== src.shape.h * src.shape.w) return false;

  const unit = freshUnit();
  const input = loadTensor(unit, machine, src);
  const output = unit.allocate(elementCount(dst.shape));
  const wholeGroups = new Int32Array(alignUp(corners.length, 4)).fill(corners[corners.length - 1]);
  wholeGroups.set(corners);
  unit.kernels.pool(
    ...[Number(pooling.kind === 'sum'), output, input, dst.shape.n * dst.shape.c, paddedElements],
    ...[unit.putWords(wholeGroups), corners.length, unit.putWords(taps), taps.length],
    pooling.kind === 'sum' ? pooling.scale : pooling.start,
  );
  storeTensor(unit, machine, dst, output);
  return true;
}
