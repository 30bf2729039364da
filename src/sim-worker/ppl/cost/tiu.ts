// TIU cycles, after the vendor's estimator. docs/timing.md gives the formulae and their source.
import type { Chip } from '../../chip/chips';
import { bytesOf, type DType } from '../../chip/dtype';
import { channelsPerLane, divUp } from '../../chip/layout';
import type { View } from '../model/view';

/** Elements that one lane handles in a cycle: its EUs' bytes over the widest type. */
export function elementsPerCycle(chip: Chip, ...dtypes: DType[]): number {
  return chip.euBytes / Math.max(...dtypes.map(bytesOf));
}

/** Planes of the result that the busiest lane holds. */
export function planesPerLane(chip: Chip, dst: View): number {
  return dst.shape.n * channelsPerLane(chip, dst.shape.c, dst.lane);
}

/** One pass of the vector unit over the result. */
export function vectorCycles(chip: Chip, dst: View, perCycle: number): number {
  return planesPerLane(chip, dst) * divUp(dst.shape.h * dst.shape.w, perCycle);
}

/** How many passes' worth of memory accesses an operand's strides cost. */
function strideFactor({ shape, stride, hasFreeStride }: View, perCycle: number): number {
  if (!hasFreeStride) return 0;
  if (stride.w > 1) return Math.min(stride.w, perCycle);
  if (shape.h === 1 || stride.h === shape.w || stride.h === 0 || stride.w === 0) return 1;
  const skew = stride.h % perCycle;
  const accesses =
    skew !== 0 && stride.h - shape.w < perCycle
      ? divUp(shape.h * stride.h, perCycle)
      : shape.h * divUp(shape.w + skew, perCycle);
  return Math.floor(accesses / divUp(shape.h * shape.w, perCycle));
}

/** One pass of an elementwise instruction, with the cost of its strides. */
export function pointwiseCycles(chip: Chip, dst: View, sources: readonly View[]): number {
  const perCycle = elementsPerCycle(chip, dst.dtype, ...sources.map((source) => source.dtype));
  const reading = sources.slice(0, 2).reduce((sum, view) => sum + strideFactor(view, perCycle), 0);
  return vectorCycles(chip, dst, perCycle) * Math.max(1, strideFactor(dst, perCycle), reading);
}

/** The input channels that the cube unit takes at once, which is also the weights' N-IC. */
export function cubeInputs(chip: Chip, dtype: DType): number {
  return bytesOf(dtype) >= 4 ? 1 : chip.laneCount / bytesOf(dtype);
}

export function cubeOutputs(chip: Chip, dtype: DType): number {
  return bytesOf(dtype) <= 1 ? chip.cubeOutputs.int8 : chip.cubeOutputs.fp16;
}
