// A region as rectangles of lanes and offsets, no finer than can be seen.
import type { LaneGeometry } from '../../sim-worker/chip/chips';
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  alignUp,
  AXES,
  dim4,
  euElements,
  type Region,
} from '../../sim-worker/chip/layout';
import type { Span } from './span';

export interface Patch {
  readonly lanes: Span;
  /** From the start of the region's storage. */
  readonly offsets: Span;
  /** The share of those bytes that are elements; below 1 where gaps are too fine to draw. */
  readonly density: number;
}

interface Repeat {
  readonly count: number;
  readonly stepBytes: number;
}

/** The channels as groups that each fill a range of lanes with the same number of rows. */
function channelGroups(
  region: Region,
  laneCount: number,
): { first: number; lanes: number; rows: number }[] {
  const channels = region.repeatsChannel ? 1 : region.shape.c;
  const head = region.lane === 0 ? 0 : Math.min(laneCount - region.lane, channels);
  const rows = Math.floor((channels - head) / laneCount);
  const tail = channels - head - rows * laneCount;
  return [
    { first: 0, lanes: head, rows: 1 },
    { first: head, lanes: laneCount, rows },
    { first: channels - tail, lanes: tail, rows: 1 },
  ].filter((group) => group.lanes * group.rows > 0);
}

/** Only what meets `visible`; repeats closer together than `finestBytes` are merged. */
export function patchesOf(
  region: Region,
  laneCount: number,
  visible: Span,
  finestBytes: number,
): Patch[] {
  const size = bytesOf(region.dtype);
  const patches: Patch[] = [];
  for (const group of channelGroups(region, laneCount)) {
    const { lane, offsetBytes } = addressOf(region, dim4(0, group.first, 0, 0), laneCount);
    const lanes = { from: lane, to: lane + group.lanes };
    const counts = { ...region.shape, c: group.rows };
    const repeats: Repeat[] = AXES.map((axis) => ({
      count: counts[axis],
      stepBytes: region.stride[axis] * size,
    }))
      .filter(({ count, stepBytes }) => count > 1 && stepBytes > 0)
      .sort((a, b) => a.stepBytes - b.stepBytes);

    let [runBytes, filledBytes, merged] = [size, size, 0];
    for (const { count, stepBytes } of repeats) {
      if (stepBytes > runBytes && stepBytes >= finestBytes) break;
      runBytes += (count - 1) * stepBytes;
      filledBytes *= count;
      merged++;
    }
    const density = Math.min(filledBytes / runBytes, 1);
    const emit = (level: number, from: number): void => {
      if (level < merged)
        return void patches.push({ lanes, offsets: { from, to: from + runBytes }, density });
      const { count, stepBytes } = repeats[level];
      const reach = repeats
        .slice(0, level)
        .reduce((bytes, each) => bytes + (each.count - 1) * each.stepBytes, size);
      const first = Math.max(Math.floor((visible.from - from - reach) / stepBytes) + 1, 0);
      const end = Math.min(Math.ceil((visible.to - from) / stepBytes), count);
      for (let index = first; index < end; index++) emit(level - 1, from + index * stepBytes);
    };
    emit(repeats.length - 1, offsetBytes);
  }
  return patches;
}

/** The region with the bytes that alignment adds to each row or channel, if it adds any. */
export function withPadding(region: Region, geometry: LaneGeometry): Region | undefined {
  const { shape, stride, dtype } = region;
  if (stride.w !== 1) return undefined;
  const eu = euElements(geometry, dtype);
  if (shape.h > 1 && stride.h > shape.w) {
    return stride.h === alignUp(shape.w, eu)
      ? { ...region, shape: { ...shape, w: stride.h } }
      : undefined;
  }
  const plane = shape.h * shape.w;
  if (stride.c === plane || stride.c !== alignUp(plane, eu)) return undefined;
  return { ...region, shape: { ...shape, h: 1, w: stride.c } };
}
