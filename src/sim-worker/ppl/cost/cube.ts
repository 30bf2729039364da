// Cycles of matrix products, convolutions and pooling. docs/timing.md gives their source.
import type { Chip } from '../../chip/chips';
import { bytesOf, type DType } from '../../chip/dtype';
import { divUp } from '../../chip/layout';
import type { View } from '../model/view';
import { startupCycles } from './startup';
import { cubeInputs, cubeOutputs, elementsPerCycle, planesPerLane, vectorCycles } from './tiu';

interface Size {
  readonly h: number;
  readonly w: number;
}

/** Cycles for one lane to make `outputs` sums of `depth` products. fp32 runs on the vector unit. */
function sumCycles(chip: Chip, dtype: DType, outputs: number, depth: number): number {
  const abreast = bytesOf(dtype) >= 4 ? elementsPerCycle(chip, dtype) : cubeOutputs(chip, dtype);
  return divUp(outputs, abreast) * divUp(depth, cubeInputs(chip, dtype));
}

/** `fmm2` and `mm2`. The result's shape already has M and N swapped when all is transposed. */
export function cubeProductCycles(
  chip: Chip,
  dst: View,
  inputType: DType,
  k: number,
  mode: 'nn' | 'nt' | 'tt',
): number {
  const perRow = sumCycles(chip, inputType, dst.shape.w, k);
  return planesPerLane(chip, dst) * perRow + startupCycles(chip, `mm2${mode}`);
}

/** `fmm` and `mm`: a pass over the result for each term. */
export function vectorProductCycles(
  chip: Chip,
  dst: View,
  inputType: DType,
  terms: number,
): number {
  const pass = vectorCycles(chip, dst, elementsPerCycle(chip, inputType));
  return pass * terms + startupCycles(chip, 'mm');
}

export function convolutionCycles(chip: Chip, dst: View, src: View, kernel: Size): number {
  const perTap = sumCycles(chip, src.dtype, dst.shape.h * dst.shape.w, src.shape.c);
  const perPlane = kernel.h * kernel.w * perTap;
  return planesPerLane(chip, dst) * perPlane + startupCycles(chip, 'convolution');
}

/** Pooling and depthwise convolution. */
export function windowCycles(chip: Chip, dst: View, src: View, kernel: Size, stride: Size): number {
  const perCycle = elementsPerCycle(chip, src.dtype);
  const { h, w } = dst.shape;
  const perTap = kernel.h === 1 ? h * divUp(w, perCycle) : divUp(h * w, perCycle);
  const penalty = stride.h > 1 && stride.w > 1 ? 3 : 1;
  const perPlane = kernel.h * kernel.w * perTap * penalty;
  return planesPerLane(chip, dst) * perPlane + startupCycles(chip, 'pooling');
}

/** Elementwise passes over a result, on a chip that needs further instructions to finish it. */
export function finishingCycles(chip: Chip, dst: View, passes: number): number {
  return passes * vectorCycles(chip, dst, elementsPerCycle(chip, dst.dtype));
}
