import type { LaneGeometry } from '../../chip/chips';
import { bytesOf } from '../../chip/dtype';
import { endBytes, forEachRun } from '../../chip/layout';
import { laneCountOf, type View } from './view';

// Lanes are laid end to end on one line, far enough apart never to meet.
const LANE_PITCH_BYTES = 2 ** 36;

function baseOf(view: View): number {
  return view.storage.fixedOffset ?? 0;
}

/** Starts and ends of the view's byte ranges, each list sorted. */
function byteRanges(view: View, laneCount: number): [Float64Array, Float64Array] {
  const starts: number[] = [];
  const ends: number[] = [];
  const size = bytesOf(view.dtype);
  forEachRun(view, laneCount, (lane, start, count, step) => {
    const first = lane * LANE_PITCH_BYTES + baseOf(view) + start * size;
    const pieces = step > 1 ? count : 1;
    for (let i = 0; i < pieces; i++) {
      starts.push(first + i * step * size);
      ends.push(first + (i * step + (step === 1 ? count : 1)) * size);
    }
  });
  return [Float64Array.from(starts).sort(), Float64Array.from(ends).sort()];
}

/** Whether two views of one core touch a common byte. */
export function overlaps(a: View, b: View, geometry: LaneGeometry): boolean {
  const bothFixed = a.storage.fixedOffset !== undefined && b.storage.fixedOffset !== undefined;
  if (a.storage !== b.storage && !bothFixed) return false;
  const laneCount = laneCountOf(a, geometry);
  const endsBefore = (first: View, second: View): boolean =>
    baseOf(first) + endBytes(first, laneCount) <= baseOf(second) + second.offsetBytes;
  if (endsBefore(a, b) || endsBefore(b, a)) return false;

  // Sorting starts and ends apart pairs them differently, but covers the same bytes.
  const [aStarts, aEnds] = byteRanges(a, laneCount);
  const [bStarts, bEnds] = byteRanges(b, laneCount);
  for (let i = 0, j = 0; i < aStarts.length && j < bStarts.length;) {
    if (aEnds[i] <= bStarts[j]) i++;
    else if (bEnds[j] <= aStarts[i]) j++;
    else return true;
  }
  return false;
}
