// Effects that move or set bits without looking at their values.
import { codecOf } from '../../../chip/codec';
import { bytesOf, type DType } from '../../../chip/dtype';
import { continuousStride, elementCount, type Axis, type Dim4 } from '../../../chip/layout';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { scalarAs } from './floats';

export type AxisPair = readonly [Axis, Axis];
export const N_AND_C: AxisPair = ['n', 'c'];
export const C_AND_W: AxisPair = ['c', 'w'];

export function swapped(dims: Dim4, [a, b]: AxisPair): Dim4 {
  return { ...dims, [a]: dims[b], [b]: dims[a] };
}

/** Walks `bits` from `start` by `step` over `shape`, and returns what it meets. */
function walk(
  machine: Machine,
  bits: Uint32Array,
  shape: Dim4,
  step: Dim4,
  start: number,
): Uint32Array {
  const out = machine.bits(elementCount(shape));
  let to = 0;
  for (let n = 0; n < shape.n; n++) {
    for (let c = 0; c < shape.c; c++) {
      for (let h = 0; h < shape.h; h++) {
        const row = start + n * step.n + c * step.c + h * step.h;
        for (let w = 0; w < shape.w; w++) out[to++] = bits[row + w * step.w];
      }
    }
  }
  return out;
}

export function transposeInto(machine: Machine, dst: View, src: View, axes: AxisPair): void {
  const step = swapped(continuousStride(src.shape), axes);
  machine.writeBits(dst, walk(machine, machine.readBits(src), swapped(src.shape, axes), step, 0));
}

export function reverseInto(machine: Machine, dst: View, src: View, axis: Axis): void {
  const forwards = continuousStride(src.shape);
  const step = { ...forwards, [axis]: -forwards[axis] };
  const last = (src.shape[axis] - 1) * forwards[axis];
  machine.writeBits(dst, walk(machine, machine.readBits(src), src.shape, step, last));
}

/** The bits of a scalar argument in a tensor of at most 32 bits an element. */
export function constantBits(dtype: DType, value: number): number {
  return codecOf(dtype).encode(scalarAs(dtype, value));
}

export function fillWith(machine: Machine, dst: View, value: number): void {
  const count = elementCount(dst.shape);
  if (bytesOf(dst.dtype) > 4) machine.write(dst, machine.values(count).fill(value));
  else machine.writeBits(dst, machine.bits(count).fill(constantBits(dst.dtype, value)));
}
