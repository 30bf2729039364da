// Parts of regions, and the way back from an address to an element. All of it rests on `addressOf`.
import { CHIPS } from '../../sim-worker/chip/chips';
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  AXES,
  continuousStride,
  coordinatesOf,
  dim4,
  localStride,
  type Dim4,
  type LaneAddress,
  type Region,
} from '../../sim-worker/chip/layout';
import type { Box } from '../../sim-worker/ppl/execute/probe';
import { operandsOf, type Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { accessesOf, isKernelInstruction } from './accesses';

export type { Box };

export const ORIGIN = dim4(0, 0, 0, 0);
export const ONE_ELEMENT = dim4(1, 1, 1, 1);

/** One element of a region of a storage. */
export interface Element extends ValueQuery {
  readonly at: Dim4;
}

/** As `addressOf` wants it: global memory and L2 are a single lane. */
export function laneCountOf(run: Run, storage: number): number {
  return run.storages[storage].space === 'lmem' ? CHIPS[run.chip].laneCount : 1;
}

/** A host program allocates plain bytes, so its buffers take the type that a kernel gives them. */
function typedAs(run: Run, storage: number): Pick<Region, 'dtype' | 'shape'> {
  const info = run.storages[storage];
  if (!run.details.host || info.space !== 'global') return info;
  const { reads, writes } = accessesOf(run, { storage, copy: 0, core: 0 });
  const isKernels = (row: number): boolean => isKernelInstruction(run, row);
  const row = writes.find(isKernels) ?? reads.find(isKernels);
  const operands = row === undefined ? [] : operandsOf(run, row);
  const dtype = operands.find((operand) => operand.storage === storage)?.dtype ?? info.dtype;
  return { dtype, shape: dim4(1, 1, 1, Math.floor(info.bytes / bytesOf(dtype))) };
}

/** All of a storage, as it was declared. */
export function wholeRegion(run: Run, storage: number): Region {
  const { space, layout } = run.storages[storage];
  const { dtype, shape } = typedAs(run, storage);
  const stride =
    space === 'lmem' ? localStride(CHIPS[run.chip], layout, dtype, shape) : continuousStride(shape);
  return { dtype, shape, stride, offsetBytes: 0, lane: 0, repeatsChannel: false };
}

/** Only the region's own fields, as a query or a link should hold them. */
export function plainRegion({
  dtype,
  shape,
  stride,
  offsetBytes,
  lane,
  repeatsChannel,
}: Region): Region {
  return { dtype, shape, stride, offsetBytes, lane, repeatsChannel };
}

export function subRegion(region: Region, { at, shape }: Box, laneCount: number): Region {
  const { dtype, stride, repeatsChannel } = region;
  return { dtype, shape, stride, repeatsChannel, ...addressOf(region, at, laneCount) };
}

export function positionOf({ n, c, h, w }: Dim4, shape: Dim4): number {
  return ((n * shape.c + c) * shape.h + h) * shape.w + w;
}

export function isInside(at: Dim4, shape: Dim4): boolean {
  return AXES.every((axis) => at[axis] >= 0 && at[axis] < shape[axis]);
}

/** The row-major positions from `from` up to `to`, as the fewest boxes, in order. */
export function boxesOf(shape: Dim4, from: number, to: number): Box[] {
  const step = continuousStride(shape);
  const boxes: Box[] = [];
  for (let position = from; position < to;) {
    const at = coordinatesOf(position, shape);
    const level = AXES.findIndex(
      (axis) => position % step[axis] === 0 && position + step[axis] <= to,
    );
    const axis = AXES[level];
    const count = Math.min(Math.floor((to - position) / step[axis]), shape[axis] - at[axis]);
    const [n, c, h, w] = AXES.map((each, index) =>
      index < level ? 1 : index === level ? count : shape[each],
    );
    boxes.push({ at, shape: dim4(n, c, h, w) });
    position += count * step[axis];
  }
  return boxes;
}

/** The element of `region` that holds a byte, if any does: the inverse of `addressOf`. */
export function elementAt(
  region: Region,
  { lane, offsetBytes }: LaneAddress,
  laneCount: number,
): Dim4 | undefined {
  const { shape, stride } = region;
  const firstChannel = (lane - region.lane + laneCount) % laneCount;
  const channelCount = region.repeatsChannel ? 1 : shape.c;
  if (firstChannel >= channelCount) return undefined;
  const first = addressOf(region, dim4(0, firstChannel, 0, 0), laneCount);
  const counts = { ...shape, c: Math.ceil((channelCount - firstChannel) / laneCount) };
  const axes = AXES.filter((axis) => counts[axis] > 1 && stride[axis] > 0).sort(
    (a, b) => stride[b] - stride[a],
  );
  const found = { ...ORIGIN };
  // Free strides may interleave, so an axis can have several candidates.
  const search = (level: number, elements: number): boolean => {
    if (level === axes.length) return elements === 0;
    const axis = axes[level];
    const reach = axes
      .slice(level + 1)
      .reduce((sum, each) => sum + (counts[each] - 1) * stride[each], 0);
    const lowest = Math.max(Math.ceil((elements - reach) / stride[axis]), 0);
    const highest = Math.min(Math.floor(elements / stride[axis]), counts[axis] - 1);
    for (let index = highest; index >= lowest; index--) {
      found[axis] = index;
      if (search(level + 1, elements - index * stride[axis])) return true;
    }
    return false;
  };
  const elements = Math.floor((offsetBytes - first.offsetBytes) / bytesOf(region.dtype));
  if (elements < 0 || !search(0, elements)) return undefined;
  return { ...found, c: firstChannel + found.c * laneCount };
}
