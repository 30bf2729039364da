// Sparse optical flow: Bouguet's pyramidal form of Lucas and Kanade's method.
import type { Band, Point, Size } from './channel';
import { pyramidDown } from './filters';
import { reflect101 } from './separable';

export interface FlowOptions {
  readonly window: Size;
  readonly maxLevel: number;
  readonly maxIterations: number;
  /** A step shorter than this, in pixels, ends the search on a level. */
  readonly epsilon: number;
}

export interface Track extends Point {
  readonly found: boolean;
}

/** OpenCV's default of 1e-4, in grey levels a pixel, squared. Flatter windows cannot be tracked. */
const MIN_EIGENVALUE = 1e-4 * 1024;

function pyramidOf(base: Band, { window, maxLevel }: FlowOptions): Band[] {
  const levels = [base];
  for (let top = base; levels.length <= maxLevel;) {
    const [rowBytes, rows] = [(top.rowBytes + 1) >> 1, (top.rows + 1) >> 1];
    if (rowBytes <= window.width || rows <= window.height) break;
    const next = {
      bytes: new Uint8Array(rowBytes * rows),
      offsetBytes: 0,
      strideBytes: rowBytes,
      rowBytes,
      rows,
      stepBytes: 1,
    };
    pyramidDown(top, next);
    levels.push(next);
    top = next;
  }
  return levels;
}

/** The bilinear samples of a window whose top left is `corner`. */
function patchAt(band: Band, corner: Point, { width, height }: Size): Float32Array {
  const { bytes, offsetBytes, strideBytes } = band;
  const [left, top] = [Math.floor(corner.x), Math.floor(corner.y)];
  const [across, down] = [corner.x - left, corner.y - top];
  const columns = Int32Array.from({ length: width + 1 }, (_, x) =>
    reflect101(left + x, band.rowBytes),
  );
  const patch = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const upper = offsetBytes + reflect101(top + y, band.rows) * strideBytes;
    const lower = offsetBytes + reflect101(top + y + 1, band.rows) * strideBytes;
    for (let x = 0; x < width; x++) {
      const a = bytes[upper + columns[x]] * (1 - across) + bytes[upper + columns[x + 1]] * across;
      const b = bytes[lower + columns[x]] * (1 - across) + bytes[lower + columns[x + 1]] * across;
      patch[y * width + x] = a + (b - a) * down;
    }
  }
  return patch;
}

/** A window's values and their Scharr derivatives. */
function templateAt(band: Band, corner: Point, { width, height }: Size): Float32Array[] {
  const pitch = width + 2;
  const wide = patchAt(
    band,
    { x: corner.x - 1, y: corner.y - 1 },
    { width: pitch, height: height + 2 },
  );
  const scharr = (at: number, along: number, side: number): number => {
    const slope = (centre: number): number => wide[centre + along] - wide[centre - along];
    return (3 * slope(at - side) + 10 * slope(at) + 3 * slope(at + side)) / 32;
  };
  const [values, dx, dy] = [0, 1, 2].map(() => new Float32Array(width * height));
  for (let i = 0; i < values.length; i++) {
    const at = (Math.floor(i / width) + 1) * pitch + (i % width) + 1;
    values[i] = wide[at];
    dx[i] = scharr(at, 1, pitch);
    dy[i] = scharr(at, pitch, 1);
  }
  return [values, dx, dy];
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Improves `guess` on one level of the pyramids. */
function refine(
  before: Band,
  after: Band,
  point: Point,
  guess: Point,
  options: FlowOptions,
): Track {
  const { window, maxIterations, epsilon } = options;
  const cornerOf = ({ x, y }: Point): Point => ({
    x: x - (window.width - 1) / 2,
    y: y - (window.height - 1) / 2,
  });
  const touches = ({ x, y }: Point): boolean =>
    x >= -window.width && x < before.rowBytes && y >= -window.height && y < before.rows;
  let { x, y } = guess;
  if (!touches(cornerOf(point))) return { x, y, found: false };

  const [values, dx, dy] = templateAt(before, cornerOf(point), window);
  const [xx, xy, yy] = [dot(dx, dx), dot(dx, dy), dot(dy, dy)];
  if ((xx + yy - Math.hypot(xx - yy, 2 * xy)) / (2 * values.length) < MIN_EIGENVALUE)
    return { x, y, found: false };
  const determinant = xx * yy - xy * xy;
  const [baseX, baseY] = [dot(values, dx), dot(values, dy)];
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const corner = cornerOf({ x, y });
    if (!touches(corner)) return { x, y, found: false };
    const patch = patchAt(after, corner, window);
    const [errorX, errorY] = [dot(patch, dx) - baseX, dot(patch, dy) - baseY];
    const stepX = (xy * errorY - yy * errorX) / determinant;
    const stepY = (xy * errorX - xx * errorY) / determinant;
    x += stepX;
    y += stepY;
    if (Math.hypot(stepX, stepY) <= epsilon) break;
  }
  return { x, y, found: true };
}

export function trackPoints(
  before: Band,
  after: Band,
  points: readonly Point[],
  options: FlowOptions,
): Track[] {
  const [befores, afters] = [pyramidOf(before, options), pyramidOf(after, options)];
  const scaled = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });
  return points.map((point) => {
    let track: Track = { ...scaled(point, 2 ** -befores.length), found: true };
    for (let level = befores.length - 1; level >= 0; level--) {
      track = refine(
        befores[level],
        afters[level],
        scaled(point, 2 ** -level),
        scaled(track, 2),
        options,
      );
    }
    return track;
  });
}
