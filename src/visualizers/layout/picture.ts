// A picture is blocks of cells, such as lanes or planes, with a mark on each cell that holds data.

/** More cells than this would be smaller than a pixel each. */
export const MAX_CELLS = 2 ** 16;
export const MAX_MARKS = 2 ** 14;

export interface Block {
  readonly label: string;
  readonly cellCount: number;
  /** Cells a row, where that is fixed. */
  readonly columns?: number;
}

export interface Cell {
  readonly block: number;
  readonly cell: number;
}

export interface Mark<Point> extends Cell {
  /** Marks with one key light up together, and a mark glides to where its key goes. */
  readonly key: string;
  /** What pointing at it means. */
  readonly point: Point;
  /** A CSS variable. */
  readonly color: string;
  readonly opacity: number;
  readonly text: string;
}

export interface Picture<Point> {
  readonly blocks: readonly Block[];
  readonly marks: readonly Mark<Point>[];
  /** The cells a row that the other blocks may wrap at, the most natural first. */
  readonly wraps: readonly number[];
  /** The numbers of blocks side by side that make sense, the most natural first. */
  readonly across: readonly number[];
  /** In a memory, for the offsets beside its rows. */
  readonly bytesPerCell?: number;
  /** Cells that are selected though they hold no element. */
  readonly outlined?: readonly Cell[];
}

/** `unit`, twice that, and so on up to `most`. */
export function doublings(unit: number, most: number): number[] {
  const found = [unit];
  for (let next = 2 * unit; next <= most; next *= 2) found.push(next);
  return found;
}
