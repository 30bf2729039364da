// Affine and perspective warps of bytes. The matrix maps output pixels to input pixels.
import type { Picture } from '../image-layout';
import { channelsOf, rowStart, type Channel } from './channel';
import type { Homography } from './homography';

export interface WarpOptions {
  readonly bilinear: boolean;
  /** What falls outside the input becomes 0, instead of repeating the input's edge. */
  readonly padded: boolean;
}

const WEIGHT_BITS = 11;
const WEIGHT_ONE = 1 << WEIGHT_BITS;
const HALF_LEVEL = 1 << (2 * WEIGHT_BITS - 1);

/** The input positions of one output row, in fixed point and clamped into the input. */
interface Positions {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  readonly outside: Uint8Array;
}

function project(
  m: Homography,
  y: number,
  { columns, rows }: Channel,
  { xs, ys, outside }: Positions,
): void {
  const [a, d, g] = [m[0] * WEIGHT_ONE, m[3] * WEIGHT_ONE, m[6]];
  const [x0, y0, w0] = [
    (m[1] * y + m[2]) * WEIGHT_ONE,
    (m[4] * y + m[5]) * WEIGHT_ONE,
    m[7] * y + m[8],
  ];
  const right = (columns - 1) * WEIGHT_ONE;
  const bottom = (rows - 1) * WEIGHT_ONE;
  const half = WEIGHT_ONE / 2;
  const affine = g === 0 && w0 === 1;
  for (let x = 0; x < xs.length; x++) {
    const scale = affine ? 1 : 1 / (g * x + w0);
    const u = (a * x + x0) * scale;
    const v = (d * x + y0) * scale;
    if (u > 0 && u < right && v > 0 && v < bottom) {
      xs[x] = u;
      ys[x] = v;
      outside[x] = 0;
    } else {
      xs[x] = u > right ? right : u > 0 ? u : 0;
      ys[x] = v > bottom ? bottom : v > 0 ? v : 0;
      outside[x] = u >= -half && u < right + half && v >= -half && v < bottom + half ? 0 : 1;
    }
  }
}

function sampleNearest(source: Channel, { xs, ys }: Positions, target: Channel, at: number): void {
  const { bytes: from, offsetBytes, strideBytes, stepBytes } = source;
  const { bytes: to, stepBytes: toStep } = target;
  const half = WEIGHT_ONE >> 1;
  for (let x = 0; x < xs.length; x++, at += toStep) {
    const column = Math.imul((xs[x] + half) >> WEIGHT_BITS, stepBytes);
    to[at] = from[offsetBytes + Math.imul((ys[x] + half) >> WEIGHT_BITS, strideBytes) + column];
  }
}

function sampleBilinear(source: Channel, { xs, ys }: Positions, target: Channel, at: number): void {
  const { bytes: from, offsetBytes, strideBytes, stepBytes } = source;
  const { bytes: to, stepBytes: toStep } = target;
  for (let x = 0; x < xs.length; x++, at += toStep) {
    const u = xs[x];
    const v = ys[x];
    const across = u & (WEIGHT_ONE - 1);
    const down = v & (WEIGHT_ONE - 1);
    // A neighbour of no weight is not visited: on the last row or column there is none.
    const right = (-across >> 31) & stepBytes;
    const top =
      (offsetBytes +
        Math.imul(v >> WEIGHT_BITS, strideBytes) +
        Math.imul(u >> WEIGHT_BITS, stepBytes)) |
      0;
    const bottom = (top + ((-down >> 31) & strideBytes)) | 0;
    const topLeft = from[top];
    const bottomLeft = from[bottom];
    const upper = (topLeft << WEIGHT_BITS) + Math.imul(from[top + right] - topLeft, across);
    const lower =
      (bottomLeft << WEIGHT_BITS) + Math.imul(from[bottom + right] - bottomLeft, across);
    to[at] =
      ((upper << WEIGHT_BITS) + Math.imul(lower - upper, down) + HALF_LEVEL) >> (2 * WEIGHT_BITS);
  }
}

function clearOutside({ outside }: Positions, { bytes, stepBytes }: Channel, at: number): void {
  for (let x = 0; x < outside.length; x++) if (outside[x]) bytes[at + x * stepBytes] = 0;
}

/** Both pictures hold unsigned bytes in one format that is not subsampled. */
export function warp(
  source: Picture,
  target: Picture,
  matrix: Homography,
  { bilinear, padded }: WarpOptions,
): void {
  const { width, height } = target.layout;
  const [sources, targets] = [channelsOf(source), channelsOf(target)];
  const positions = {
    xs: new Int32Array(width),
    ys: new Int32Array(width),
    outside: new Uint8Array(width),
  };
  const sample = bilinear ? sampleBilinear : sampleNearest;
  for (let y = 0; y < height; y++) {
    project(matrix, y, sources[0], positions);
    targets.forEach((channel, index) => {
      sample(sources[index], positions, channel, rowStart(channel, y));
      if (padded) clearOutside(positions, channel, rowStart(channel, y));
    });
  }
}
