// 3x3 matrices of plane transforms, row by row.
import type { Point, Size } from './channel';

export type Homography = readonly number[];

/** Undefined for a singular matrix. */
export function invert([a, b, c, d, e, f, g, h, i]: Homography): Homography | undefined {
  const adjugate = [
    e * i - f * h,
    c * h - b * i,
    b * f - c * e,
    f * g - d * i,
    a * i - c * g,
    c * d - a * f,
    d * h - e * g,
    b * g - a * h,
    a * e - b * d,
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  const inverse = adjugate.map((value) => value / determinant);
  return inverse.every(Number.isFinite) ? inverse : undefined;
}

/**
 * Maps the corner pixels of an image of `size` to `corners`: top left, top right, bottom left,
 * bottom right. Undefined if three of them are on one line.
 */
export function rectangleToQuad(
  { width, height }: Size,
  [p0, p1, p2, p3]: readonly Point[],
): Homography | undefined {
  const [ax, ay, bx, by] = [p1.x - p3.x, p1.y - p3.y, p2.x - p3.x, p2.y - p3.y];
  const [skewX, skewY] = [p0.x - p1.x - p2.x + p3.x, p0.y - p1.y - p2.y + p3.y];
  const g = (skewX * by - bx * skewY) / (ax * by - bx * ay);
  const h = (ax * skewY - skewX * ay) / (ax * by - bx * ay);
  const [w, t] = [Math.max(width - 1, 1), Math.max(height - 1, 1)];
  const row = (origin: number, right: number, below: number): number[] => [
    (right * (1 + g) - origin) / w,
    (below * (1 + h) - origin) / t,
    origin,
  ];
  const matrix = [...row(p0.x, p1.x, p2.x), ...row(p0.y, p1.y, p2.y), g / w, h / t, 1];
  return invert(matrix) && matrix;
}
