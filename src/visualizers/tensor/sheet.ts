// A tensor laid flat: W runs across, and N, C and H run down, but for those that a slice fixes.
import { coordinatesOf, dim4, type Dim4 } from '../../sim-worker/chip/layout';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { isInside, positionOf } from '../shared/regions';

export const ROW_AXES = ['n', 'c', 'h'] as const;
/** Planes at least this high are pictures, and are first shown one at a time. */
const PICTURE_HEIGHT = 12;

export type Slice = Readonly<Partial<Record<(typeof ROW_AXES)[number], number>>>;

export interface Sheet {
  readonly query: ValueQuery;
  readonly laneCount: number;
  /** The slice's first element, and its shape. */
  readonly origin: Dim4;
  readonly shape: Dim4;
  readonly rows: number;
  readonly columns: number;
}

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export function defaultSlice({ h, w }: Dim4): Slice {
  return h >= PICTURE_HEIGHT && w > 1 ? { n: 0, c: 0 } : {};
}

/** The same axes fixed, so that the slice holds `at`. */
export function sliceThrough(slice: Slice, at: Dim4): Slice {
  return Object.fromEntries(
    ROW_AXES.flatMap((axis) => (slice[axis] === undefined ? [] : [[axis, at[axis]]])),
  );
}

export function sheetOf(query: ValueQuery, slice: Slice, laneCount: number): Sheet {
  const whole = query.region.shape;
  const [n, c, h] = ROW_AXES.map((axis) => (slice[axis] === undefined ? whole[axis] : 1));
  const [firstN, firstC, firstH] = ROW_AXES.map((axis) =>
    Math.min(slice[axis] ?? 0, whole[axis] - 1),
  );
  const origin = dim4(firstN, firstC, firstH, 0);
  return {
    query,
    laneCount,
    origin,
    shape: dim4(n, c, h, whole.w),
    rows: n * c * h,
    columns: whole.w,
  };
}

export function coordinatesAt({ origin, shape }: Sheet, { row, column }: Cell): Dim4 {
  const { n, c, h } = coordinatesOf(row, { ...shape, w: 1 });
  return dim4(origin.n + n, origin.c + c, origin.h + h, column);
}

export function cellOf({ origin, shape }: Sheet, at: Dim4): Cell | undefined {
  const within = dim4(at.n - origin.n, at.c - origin.c, at.h - origin.h, at.w);
  if (!isInside(within, shape)) return undefined;
  return { row: positionOf({ ...within, w: 0 }, { ...shape, w: 1 }), column: at.w };
}

/** The axes that change from row to row. */
export function rowAxes({ shape }: Sheet): (typeof ROW_AXES)[number][] {
  const axes = ROW_AXES.filter((axis) => shape[axis] > 1);
  return axes.length > 0 ? axes : ['c'];
}

export function rowLabel(sheet: Sheet, row: number): string {
  const at = coordinatesAt(sheet, { row, column: 0 });
  return rowAxes(sheet)
    .map((axis) => at[axis])
    .join(',');
}
