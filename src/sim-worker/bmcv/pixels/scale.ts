// Scales a rectangle of one channel, a row at a time, without anti-aliasing.
import {
  clamp,
  loadRow,
  placeStart,
  rowStart,
  type Channel,
  type Rect,
  type Size,
} from './channel';

export const INTERPOLATIONS = ['nearest', 'linear', 'bicubic'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** Fills `row` with row `y` of the result. */
export type RowReader = (y: number, row: Float32Array) => void;

const WEIGHT_BITS = 11;
const WEIGHT_ONE = 1 << WEIGHT_BITS;
const HALF_LEVEL = 1 << (2 * WEIGHT_BITS - 1);

/** For each output position, the two source pixels that it lies between and the second's weight. */
interface Pairs {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly weight: Int32Array;
}

function centreOf(position: number, from: number, to: number): number {
  return ((position + 0.5) * from) / to - 0.5;
}

function nearestOf(position: number, from: number, to: number): number {
  return Math.floor((position * from) / to);
}

function pairsOf(start: number, from: number, to: number, interpolation: Interpolation): Pairs {
  const [first, second, weight] = [0, 1, 2].map(() => new Int32Array(to));
  for (let i = 0; i < to; i++) {
    const at =
      interpolation === 'nearest'
        ? nearestOf(i, from, to)
        : clamp(centreOf(i, from, to), 0, from - 1);
    first[i] = start + Math.floor(at);
    second[i] = start + Math.ceil(at);
    weight[i] = Math.round((at % 1) * WEIGHT_ONE);
  }
  return { first, second, weight };
}

function blendAcross(bytes: Uint8Array, start: number, columns: Pairs, row: Int32Array): void {
  const { first, second, weight } = columns;
  for (let x = 0; x < row.length; x++) {
    const left = bytes[start + first[x]];
    row[x] = (left << WEIGHT_BITS) + Math.imul(bytes[start + second[x]] - left, weight[x]);
  }
}

/** Fixed-point scaling of bytes. A source row is blended across once, however many rows use it. */
class ByteScaler {
  upper: Int32Array;
  lower: Int32Array;
  private upperStart = -1;
  private lowerStart = -1;
  private readonly columns: Pairs;
  private readonly rows: Pairs;

  constructor(
    private readonly source: Channel,
    crop: Rect,
    size: Size,
    interpolation: Interpolation,
  ) {
    const { first, second, weight } = pairsOf(crop.x, crop.width, size.width, interpolation);
    const toOffset = (x: number): number => (x >> source.shiftX) * source.stepBytes;
    this.columns = { first: first.map(toOffset), second: second.map(toOffset), weight };
    this.rows = pairsOf(crop.y, crop.height, size.height, interpolation);
    this.upper = new Int32Array(size.width);
    this.lower = new Int32Array(size.width);
  }

  /** Prepares `upper` and `lower` for output row `y`, and returns the weight of `lower`. */
  seek(y: number): number {
    const { source, rows, columns } = this;
    const upperStart = rowStart(source, rows.first[y]);
    const lowerStart = rowStart(source, rows.second[y]);
    if (upperStart === this.lowerStart) {
      [this.upper, this.lower] = [this.lower, this.upper];
      this.lowerStart = this.upperStart;
    } else if (upperStart !== this.upperStart) {
      blendAcross(source.bytes, upperStart, columns, this.upper);
    }
    this.upperStart = upperStart;
    if (lowerStart === upperStart) return 0;
    if (lowerStart !== this.lowerStart) blendAcross(source.bytes, lowerStart, columns, this.lower);
    this.lowerStart = lowerStart;
    return rows.weight[y];
  }
}

function blendDown(upper: Int32Array, lower: Int32Array, weight: number, row: Float32Array): void {
  const unit = 1 / (WEIGHT_ONE * WEIGHT_ONE);
  for (let x = 0; x < upper.length; x++) {
    row[x] = ((upper[x] << WEIGHT_BITS) + Math.imul(lower[x] - upper[x], weight)) * unit;
  }
}

function blendDownToBytes(
  scaler: ByteScaler,
  weight: number,
  target: Channel,
  start: number,
): void {
  const { upper, lower } = scaler;
  const { bytes, stepBytes } = target;
  const skip = 1 << target.shiftX;
  for (let x = 0, at = start; x < upper.length; x += skip, at += stepBytes) {
    const value = upper[x];
    bytes[at] =
      ((value << WEIGHT_BITS) + Math.imul(lower[x] - value, weight) + HALF_LEVEL) >>
      (2 * WEIGHT_BITS);
  }
}

/** Nearest or linear, from unsigned bytes to unsigned bytes. */
export function scaleBytes(
  source: Channel,
  crop: Rect,
  target: Channel,
  place: Rect,
  interpolation: Interpolation,
): void {
  const scaler = new ByteScaler(source, crop, place, interpolation);
  for (let y = 0; y < place.height; y += 1 << target.shiftY) {
    blendDownToBytes(scaler, scaler.seek(y), target, placeStart(target, place, y));
  }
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

function floatScaler(
  source: Channel,
  crop: Rect,
  size: Size,
  interpolation: Interpolation,
): RowReader {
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

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export function rowReader(
  source: Channel,
  crop: Rect,
  size: Size,
  interpolation: Interpolation,
): RowReader {
  if (sameSize(crop, size)) return (y, row) => loadRow(source, crop.x, crop.y + y, crop.width, row);
  if (source.dataType !== '1N_BYTE' || interpolation === 'bicubic')
    return floatScaler(source, crop, size, interpolation);
  const scaler = new ByteScaler(source, crop, size, interpolation);
  return (y, row) => {
    const weight = scaler.seek(y);
    blendDown(scaler.upper, scaler.lower, weight, row);
  };
}
