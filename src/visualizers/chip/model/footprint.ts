// The bytes that a region covers, as shares of the memory that holds it.
import type { Chip } from '../../../sim-worker/chip/chips';
import { bytesOf } from '../../../sim-worker/chip/dtype';
import {
  addressOf,
  alignUp,
  coordinatesOf,
  dim4,
  divUp,
  type Region,
} from '../../../sim-worker/chip/layout';
import type { StorageInfo } from '../../../sim-worker/run/run';
import { around, rect, type Rect } from './rect';

/** Beyond this, neighbouring rows are drawn as one. */
const MOST_PIECES = 64;

export interface LaneSpan {
  readonly lane: number;
  readonly startBytes: number;
  readonly endBytes: number;
}

/** From a region's first byte to its last on each lane that it uses, channel 0's lane first. */
export function laneSpans(chip: Chip, region: Region, addressBytes: number): LaneSpan[] {
  const { laneCount } = chip;
  const { n, c, h, w } = region.shape;
  const length = region.repeatsChannel ? 1 : Math.min(c, laneCount);
  return Array.from({ length }, (_, channel) => {
    const lastChannel = channel + laneCount * Math.floor((c - 1 - channel) / laneCount);
    const first = addressOf(region, dim4(0, channel, 0, 0), laneCount);
    const last = addressOf(region, dim4(n - 1, lastChannel, h - 1, w - 1), laneCount);
    return {
      lane: first.lane,
      startBytes: addressBytes + first.offsetBytes,
      endBytes: addressBytes + last.offsetBytes + bytesOf(region.dtype),
    };
  });
}

/** A buffer is drawn as a matrix with a row for each channel, or for each H if it has one channel. */
export function rowCountOf({ shape: { n, c, h } }: StorageInfo): number {
  return n * c > 1 ? n * c : h;
}

/** A range of a buffer's bytes; one that passes a row's end takes whole rows. */
export function rangeInBuffer(buffer: StorageInfo, startBytes: number, endBytes: number): Rect {
  const rows = rowCountOf(buffer);
  const rowBytes = buffer.bytes / rows;
  const first = Math.min(Math.max(Math.floor(startBytes / rowBytes), 0), rows - 1);
  const last = Math.min(Math.max(Math.ceil(endBytes / rowBytes) - 1, first), rows - 1);
  if (last > first) return rect(0, first / rows, 1, (last - first + 1) / rows);
  const left = Math.min(Math.max(startBytes / rowBytes - first, 0), 1);
  return rect(left, first / rows, Math.min((endBytes - startBytes) / rowBytes, 1 - left), 1 / rows);
}

/** The pieces of a buffer that a region selects, in the region's order. */
export function piecesInBuffer(buffer: StorageInfo, region: Region): Rect[] {
  const { n, c, h, w } = region.shape;
  const rowCount = n * c * h;
  const rowAt = (row: number): Rect => {
    const first = coordinatesOf(row * w, region.shape);
    const start = addressOf(region, first, 1).offsetBytes;
    const end = addressOf(region, { ...first, w: w - 1 }, 1).offsetBytes;
    return rangeInBuffer(buffer, start, end + bytesOf(region.dtype));
  };
  const least = divUp(rowCount, MOST_PIECES);
  // A piece that ended inside a channel would miss the columns of the channel's other rows.
  const step = least > 1 && n * c > 1 ? alignUp(least, h) : least;
  return Array.from({ length: divUp(rowCount, step) }, (_, piece) => {
    const first = piece * step;
    const last = Math.min(first + step, rowCount) - 1;
    return first === last ? rowAt(first) : around([rowAt(first), rowAt(last)]);
  });
}
