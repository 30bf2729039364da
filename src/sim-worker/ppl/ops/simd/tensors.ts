// Moves tensors between the simulated chip and the SIMD unit, where they are dense fp32.
import type { DType } from '../../../chip/dtype';
import { alignUp, elementCount } from '../../../chip/layout';
import type { SimdUnit } from '../../../simd/unit';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';

/** Below this many elements the plain loops are quicker than the trip to the unit. */
export const FEWEST_ELEMENTS = 64;
const GROUP_ELEMENTS = 16;

const NAMES = { fp16: 'Fp16', bf16: 'Bf16', int32: 'Int32' } as const;

export function isSimdFloat(dtype: DType): boolean {
  return dtype === 'fp32' || dtype === 'fp16' || dtype === 'bf16';
}

/** The elements that a kernel handles for this view: its own, and some of the slack after them. */
export function paddedCount(view: View): number {
  return alignUp(elementCount(view.shape), GROUP_ELEMENTS);
}

/** Nothing is flushed. A 32-bit type keeps its bits. */
export function loadTensor(unit: SimdUnit, machine: Machine, view: View): number {
  const count = elementCount(view.shape);
  const address = unit.allocate(count);
  if (view.dtype === 'fp16' || view.dtype === 'bf16') {
    const halves = unit.allocate(count / 2);
    machine.readInto(view, unit.halves(halves, count));
    unit.kernels[`widen${NAMES[view.dtype]}`](address, halves, paddedCount(view));
  } else {
    machine.readInto(view, unit.words(address, count));
  }
  return address;
}

/** Rounds to the view's type, to nearest even, in place. fp32 is stored as it is. */
export function storeTensor(unit: SimdUnit, machine: Machine, view: View, address: number): void {
  const { dtype } = view;
  const count = elementCount(view.shape);
  if (dtype === 'fp16' || dtype === 'bf16' || dtype === 'int32') {
    unit.kernels[`narrow${NAMES[dtype]}`](address, address, paddedCount(view));
  }
  const isHalf = dtype === 'fp16' || dtype === 'bf16';
  machine.writeBits(view, isHalf ? unit.halves(address, count) : unit.words(address, count));
}
