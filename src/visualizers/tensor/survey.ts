// Reads a window of a sheet, a chunk at a time, into statistics and a grid no larger than a screen.
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { boxesOf, positionOf, subRegion } from '../shared/regions';
import { lengthOf, type Span } from '../shared/span';
import { coordinatesAt, type Sheet } from './sheet';

/** Small enough that summing one chunk does not hold up a frame. */
const CHUNK_ELEMENTS = 2 ** 18;
const MOST_GRID_COLUMNS = 768;
const MOST_GRID_ROWS = 384;

/** In whole rows and columns. */
export interface SheetWindow {
  readonly rows: Span;
  readonly columns: Span;
}

export interface Statistics {
  /** These four are of the finite values, and NaN if there is none. */
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly deviation: number;
  readonly count: number;
  readonly zeros: number;
  readonly nans: number;
  readonly infinities: number;
}

export interface Survey {
  readonly window: SheetWindow;
  readonly width: number;
  readonly height: number;
  /** Each entry stands for its elements by the first, unless a later one must not be missed. */
  readonly grid: Float64Array;
  readonly statistics: Statistics;
}

export type Read = (query: ValueQuery) => Promise<Float64Array | undefined>;

/** Equal infinities, and NaN where NaN is expected, differ by nothing. */
function differenceOf(value: number, expected: number): number {
  return value === expected || (Number.isNaN(value) && Number.isNaN(expected))
    ? 0
    : value - expected;
}

class Tally {
  private min = Infinity;
  private max = -Infinity;
  /** Sums are of the distance from the first value, which keeps the variance exact. */
  private first: number | undefined;
  private sum = 0;
  private squares = 0;
  private count = 0;
  private zeros = 0;
  private nans = 0;
  private infinities = 0;

  add(values: Float64Array): void {
    this.first ??= values.find(Number.isFinite);
    const first = this.first ?? 0;
    let { min, max, sum, squares, zeros } = this;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value - value !== 0) {
        if (Number.isNaN(value)) this.nans++;
        else this.infinities++;
        continue;
      }
      if (value < min) min = value;
      if (value > max) max = value;
      if (value === 0) zeros++;
      sum += value - first;
      squares += (value - first) ** 2;
    }
    Object.assign(this, { min, max, sum, squares, zeros, count: this.count + values.length });
  }

  statistics(): Statistics {
    const { count, zeros, nans, infinities } = this;
    const finite = count - nans - infinities;
    const shift = this.sum / finite;
    const deviation = Math.sqrt(Math.max(this.squares / finite - shift ** 2, 0));
    const [min, max] = finite > 0 ? [this.min, this.max] : [NaN, NaN];
    return {
      min,
      max,
      mean: (this.first ?? NaN) + shift,
      deviation,
      count,
      zeros,
      nans,
      infinities,
    };
  }
}

/** With a reference, which is row-major over the whole tensor, it surveys the difference from it. */
export async function survey(
  sheet: Sheet,
  window: SheetWindow,
  read: Read,
  reference?: Float64Array,
): Promise<Survey | undefined> {
  const { rows, columns } = window;
  const { query } = sheet;
  const width = Math.min(lengthOf(columns), MOST_GRID_COLUMNS);
  const height = Math.min(lengthOf(rows), MOST_GRID_ROWS);
  const grid = new Float64Array(width * height);
  const isSet = new Uint8Array(grid.length);
  const tally = new Tally();
  const binsAColumn = width / lengthOf(columns);
  const addRow = (values: Float64Array, row: number, column: number): void => {
    if (reference) {
      const first = positionOf(coordinatesAt(sheet, { row, column }), query.region.shape);
      for (let at = 0; at < values.length; at++)
        values[at] = differenceOf(values[at], reference[first + at]);
    }
    const line = Math.floor(((row - rows.from) * height) / lengthOf(rows)) * width;
    for (let at = 0; at < values.length; at++) {
      const bin = line + Math.floor((column - columns.from + at) * binsAColumn);
      const value = values[at];
      // One NaN among millions must show, and so must one wrong element.
      const isGraver =
        value - value !== 0 || (reference !== undefined && Math.abs(value) > Math.abs(grid[bin]));
      if (isSet[bin] === 0 || isGraver) grid[bin] = value;
      isSet[bin] = 1;
    }
  };

  const rowsAChunk = Math.max(Math.floor(CHUNK_ELEMENTS / lengthOf(columns)), 1);
  for (let row = rows.from; row < rows.to;) {
    for (const box of boxesOf({ ...sheet.shape, w: 1 }, row, Math.min(row + rowsAChunk, rows.to))) {
      const rowCount = box.shape.n * box.shape.c * box.shape.h;
      for (let column = columns.from; column < columns.to; column += CHUNK_ELEMENTS) {
        const w = Math.min(columns.to - column, CHUNK_ELEMENTS);
        const part = { at: coordinatesAt(sheet, { row, column }), shape: { ...box.shape, w } };
        const values = await read({
          ...query,
          region: subRegion(query.region, part, sheet.laneCount),
        });
        if (!values) return undefined;
        for (let at = 0; at < rowCount; at++)
          addRow(values.subarray(at * w, (at + 1) * w), row + at, column);
        tally.add(values);
      }
      row += rowCount;
    }
  }
  return { window, width, height, grid, statistics: tally.statistics() };
}

/** An element's value, if the survey is fine enough to hold it. */
export function exactValue(
  { window, width, height, grid }: Survey,
  row: number,
  column: number,
): number | undefined {
  if (width < lengthOf(window.columns) || height < lengthOf(window.rows)) return undefined;
  const [y, x] = [row - window.rows.from, column - window.columns.from];
  return x >= 0 && x < width && y >= 0 && y < height ? grid[y * width + x] : undefined;
}
