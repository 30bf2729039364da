// Operations on each byte of pictures of one shape, whatever their strides.
import { viewOf } from '../../host/c-types';
import type { Picture } from '../image-layout';
import { bandRow, bandsOf } from './channel';
import { roundToUint8 } from './elements';

export type BytePairOperation = (a: number, b: number) => number;

/** `operation` is called once for each of the 65536 pairs of bytes. */
export function combineBytes(
  first: Picture,
  second: Picture,
  target: Picture,
  operation: BytePairOperation,
): void {
  const table = new Uint8Array(0x10000);
  for (let pair = 0; pair < table.length; pair++) table[pair] = operation(pair >> 8, pair & 0xff);
  const [firsts, seconds] = [bandsOf(first), bandsOf(second)];
  bandsOf(target).forEach((band, index) => {
    for (let y = 0; y < band.rows; y++) {
      const a = bandRow(firsts[index], y);
      const b = bandRow(seconds[index], y);
      const row = bandRow(band, y);
      for (let x = 0; x < row.length; x++) row[x] = table[(a[x] << 8) | b[x]];
    }
  });
}

function forEachRow(
  source: Picture,
  target: Picture,
  visit: (from: Uint8Array, to: Uint8Array) => void,
): void {
  const sources = bandsOf(source);
  bandsOf(target).forEach((band, index) => {
    for (let y = 0; y < band.rows; y++) visit(bandRow(sources[index], y), bandRow(band, y));
  });
}

export function lookUpBytes(source: Picture, target: Picture, table: Uint8Array): void {
  forEachRow(source, target, (from, to) => {
    for (let x = 0; x < to.length; x++) to[x] = table[from[x]];
  });
}

export function weightedSum(alpha: number, beta: number, gamma: number): BytePairOperation {
  const { fround } = Math;
  return (a, b) => roundToUint8(fround(fround(fround(a * alpha) + fround(b * beta)) + gamma));
}

export const THRESHOLD_TYPES = 5;

/** `type` is a `bm_thresh_type_t`. */
export function thresholdTable(type: number, threshold: number, maximum: number): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, value) =>
    value > threshold
      ? [maximum, 0, threshold, value, 0][type]
      : [0, maximum, value, 0, value][type],
  );
}

/** Floats to bytes, clamped and truncated. */
export function quantify(source: Picture, target: Picture): void {
  forEachRow(source, target, (from, to) => {
    const view = viewOf(from);
    for (let x = 0; x < to.length; x++)
      to[x] = Math.min(255, Math.max(0, view.getFloat32(4 * x, true)));
  });
}

export function naturalLog(source: Picture, target: Picture): void {
  forEachRow(source, target, (from, to) => {
    const [input, output] = [viewOf(from), viewOf(to)];
    for (let at = 0; at < to.length; at += 4)
      output.setFloat32(at, Math.log(input.getFloat32(at, true)), true);
  });
}
