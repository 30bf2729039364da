// Where a scaled pixel comes from. There is no anti-aliasing.
import { clamp, loadRow, type Channel, type Rect, type Size } from './channel';

export const INTERPOLATIONS = ['nearest', 'linear', 'bicubic'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** For each output position, the two source pixels that it lies between and the second's weight. */
export interface Pairs {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly weight: Float32Array;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

function centreOf(position: number, from: number, to: number): number {
  return ((position + 0.5) * from) / to - 0.5;
}

function nearestOf(position: number, from: number, to: number): number {
  return Math.floor((position * from) / to);
}

/** For nearest or linear scaling of `from` pixels, which begin at `start`, to `to` pixels. */
export function pairsOf(
  start: number,
  from: number,
  to: number,
  interpolation: Interpolation,
): Pairs {
  const [first, second, weight] = [new Int32Array(to), new Int32Array(to), new Float32Array(to)];
  for (let i = 0; i < to; i++) {
    const at =
      interpolation === 'nearest'
        ? nearestOf(i, from, to)
        : clamp(centreOf(i, from, to), 0, from - 1);
    first[i] = start + Math.floor(at);
    second[i] = start + Math.ceil(at);
    weight[i] = at % 1;
  }
  return { first, second, weight };
}

type Tap = readonly [position: number, weight: number];

/** Keys' kernel with a = -0.75, as in OpenCV. */
function cubic(distance: number): number {
  const d = Math.abs(distance);
  return d <= 1 ? (1.25 * d - 2.25) * d * d + 1 : ((-0.75 * d + 3.75) * d - 6) * d + 3;
}

function tapsOf(position: number, from: number, to: number, interpolation: Interpolation): Tap[] {
  if (interpolation === 'nearest') return [[nearestOf(position, from, to), 1]];
  const centre = centreOf(position, from, to);
  const linear = interpolation === 'linear';
  return (linear ? [0, 1] : [-1, 0, 1, 2]).map((offset) => {
    const at = Math.floor(centre) + offset;
    return [clamp(at, 0, from - 1), linear ? 1 - Math.abs(at - centre) : cubic(at - centre)];
  });
}

/** Of any data type, without SIMD. It fills `row` with row `y` of the result. */
export function floatScaler(
  source: Channel,
  crop: Rect,
  size: Size,
  interpolation: Interpolation,
): (y: number, row: Float32Array) => void {
  const columns = Array.from({ length: size.width }, (_, x) =>
    tapsOf(x, crop.width, size.width, interpolation),
  );
  const count = columns[0].length;
  const positions = Int32Array.from(columns.flat(), (tap) => tap[0]);
  const weights = Float32Array.from(columns.flat(), (tap) => tap[1]);
  const line = new Float32Array(crop.width);
  return (y, row) => {
    row.fill(0);
    for (const [sourceY, rowWeight] of tapsOf(y, crop.height, size.height, interpolation)) {
      loadRow(source, crop.x, crop.y + sourceY, crop.width, line);
      for (let x = 0, tap = 0; x < size.width; x++) {
        let sum = 0;
        for (let i = 0; i < count; i++, tap++) sum += line[positions[tap]] * weights[tap];
        row[x] += sum * rowWeight;
      }
    }
  };
}
