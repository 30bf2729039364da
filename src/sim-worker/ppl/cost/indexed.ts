// Cycles of the TIU's gathers, scatters and transposes. docs/timing.md gives their source.
import type { Chip } from '../../chip/chips';
import { divUp } from '../../chip/layout';
import type { View } from '../model/view';
import { startupCycles } from './startup';
import { elementsPerCycle, planesPerLane, vectorCycles } from './tiu';

/** One element a cycle on each lane. `dense` is the side that is walked in order. */
export function elementwiseIndexCycles(chip: Chip, dense: View): number {
  return planesPerLane(chip, dense) * dense.shape.h * dense.shape.w + startupCycles(chip, 'gather');
}

export function rowIndexCycles(chip: Chip, dense: View): number {
  const perRow = divUp(dense.shape.w, elementsPerCycle(chip, dense.dtype));
  return 2 * planesPerLane(chip, dense) * dense.shape.h * perRow + startupCycles(chip, 'rowGather');
}

/** The estimator counts only the result's `axis`; a plain move is the least that we charge. */
export function laneTransposeCycles(chip: Chip, dst: View, axis: 'c' | 'w'): number {
  const perCycle = elementsPerCycle(chip, dst.dtype);
  const estimated = dst.shape.n * dst.shape.h * divUp(dst.shape[axis], perCycle);
  return Math.max(estimated, vectorCycles(chip, dst, perCycle)) + startupCycles(chip, 'transpose');
}
