// Separable convolution of a band with integer kernels, a row at a time.
import { clamp, type Band } from './channel';

/** Maps a position outside 0..length-1 to one inside. */
export type Border = (position: number, length: number) => number;

/** gfedcb|abcdefgh|gfedcba */
export const reflect101: Border = (position, length) => {
  if (length === 1) return 0;
  const period = 2 * length - 2;
  const folded = Math.abs(position) % period;
  return folded < length ? folded : period - folded;
};

export const replicate: Border = (position, length) => clamp(position, 0, length - 1);

/** Taps are applied three to a pass, which makes the common 3x3 kernel one pass each way. */
const GROUP = 3;

function addRows(
  bytes: Uint8Array,
  starts: number[],
  weights: number[],
  sums: Int32Array,
  at: number,
  count: number,
  keep: number,
): void {
  const [a, b, c] = starts;
  const [wa, wb, wc] = weights;
  for (let x = 0; x < count; x++) {
    sums[at + x] =
      ((sums[at + x] & keep) +
        Math.imul(bytes[a + x], wa) +
        Math.imul(bytes[b + x], wb) +
        Math.imul(bytes[c + x], wc)) |
      0;
  }
}

function addColumns(
  line: Int32Array,
  a: number,
  step: number,
  weights: number[],
  sums: Int32Array,
  keep: number,
): void {
  const b = a + step;
  const c = b + step;
  const [wa, wb, wc] = weights;
  for (let x = 0; x < sums.length; x++) {
    sums[x] =
      ((sums[x] & keep) +
        Math.imul(line[a + x], wa) +
        Math.imul(line[b + x], wb) +
        Math.imul(line[c + x], wc)) |
      0;
  }
}

function groupsOf(kernel: readonly number[]): number[][] {
  return Array.from({ length: Math.ceil(kernel.length / GROUP) }, (_, group) =>
    [0, 1, 2].map((tap) => kernel[group * GROUP + tap] ?? 0),
  );
}

/** Gives row `y` of the correlation, anchored at the kernels' centres, in an array that it reuses. */
export function convolver(
  band: Band,
  across: readonly number[],
  down: readonly number[],
  border: Border = reflect101,
): (y: number) => Int32Array {
  const { bytes, offsetBytes, strideBytes, rowBytes, rows, stepBytes } = band;
  const width = rowBytes / stepBytes;
  const [acrossGroups, downGroups] = [groupsOf(across), groupsOf(down)];
  const reach = across.length >> 1;
  const left = reach * stepBytes;
  const line = new Int32Array(rowBytes + acrossGroups.length * GROUP * stepBytes);
  const sums = new Int32Array(rowBytes);
  const extend = (x: number): void => {
    const from = left + border(x, width) * stepBytes;
    line.copyWithin(left + x * stepBytes, from, from + stepBytes);
  };
  return (y) => {
    const top = y - (down.length >> 1);
    downGroups.forEach((weights, group) => {
      const starts = weights.map(
        (_, tap) => offsetBytes + border(top + group * GROUP + tap, rows) * strideBytes,
      );
      addRows(bytes, starts, weights, line, left, rowBytes, group === 0 ? 0 : -1);
    });
    for (let distance = 1; distance <= reach; distance++) {
      extend(-distance);
      extend(width - 1 + distance);
    }
    acrossGroups.forEach((weights, group) =>
      addColumns(line, group * GROUP * stepBytes, stepBytes, weights, sums, group === 0 ? 0 : -1),
    );
    return sums;
  };
}
