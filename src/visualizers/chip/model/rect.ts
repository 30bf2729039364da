// The board lies flat: x runs to the right, z towards the viewer and y up, in units of the scene.

/** A frame makes thousands, and V8 is much slower to make them as object literals. */
export class Rect {
  constructor(
    readonly x: number,
    readonly z: number,
    readonly width: number,
    readonly depth: number,
  ) {}
}

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export function rect(x: number, z: number, width: number, depth: number): Rect {
  return new Rect(x, z, width, depth);
}

/** `across` and `down` go from 0 to 1. */
export function pointIn(area: Rect, across: number, down: number, y: number): Point {
  return { x: area.x + across * area.width, y, z: area.z + down * area.depth };
}

/** The part of `area` that `part` stands for, in shares of its sides. */
export function partOf(area: Rect, part: Rect): Rect {
  const { x, z } = pointIn(area, part.x, part.z, 0);
  return rect(x, z, part.width * area.width, part.depth * area.depth);
}

export function grown({ x, z, width, depth }: Rect, margin: number): Rect {
  return rect(x - margin, z - margin, width + 2 * margin, depth + 2 * margin);
}

export function around(rects: readonly Rect[]): Rect {
  const x = Math.min(...rects.map((each) => each.x));
  const z = Math.min(...rects.map((each) => each.z));
  const right = Math.max(...rects.map((each) => each.x + each.width));
  const front = Math.max(...rects.map((each) => each.z + each.depth));
  return rect(x, z, right - x, front - z);
}

export function contains(area: Rect, { x, z }: Point): boolean {
  return x >= area.x && x < area.x + area.width && z >= area.z && z < area.z + area.depth;
}

/** Divides an area into `count` cells, row by row, as nearly `aspect` wide for their depth as can be. */
export function cellsOf(area: Rect, count: number, aspect: number): Rect[] {
  const sizeWith = (columns: number): number =>
    Math.min(area.width / columns / aspect, area.depth / Math.ceil(count / columns));
  let columns = 1;
  for (let tried = 2; tried <= count; tried++) {
    if (sizeWith(tried) > sizeWith(columns)) columns = tried;
  }
  const [width, depth] = [area.width / columns, area.depth / Math.ceil(count / columns)];
  return Array.from({ length: count }, (_, index) =>
    rect(
      area.x + (index % columns) * width,
      area.z + Math.floor(index / columns) * depth,
      width,
      depth,
    ),
  );
}
