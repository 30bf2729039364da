// Places a picture's blocks on a canvas so that its cells come out as large as they can.
import { divUp } from '../../sim-worker/chip/layout';
import type { Size } from '../shared/use-canvas';
import type { Cell, Picture } from './picture';

const LARGEST_CELL = 30;
const OFFSET_GUTTER = 34;
const LABEL_HEIGHT = 15;
const MOST_LABELLED_BLOCKS = 96;
/** A less natural arrangement has to make the cells this much larger. */
const WORTH_CHANGING = 1.2;

export interface Position {
  readonly x: number;
  readonly y: number;
}

export interface PlacedBlock extends Position {
  readonly columns: number;
  readonly rows: number;
  /** The room for its label. */
  readonly width: number;
  readonly isLeftmost: boolean;
}

export interface Arrangement {
  readonly cellSize: number;
  readonly hasLabels: boolean;
  readonly blocks: readonly PlacedBlock[];
}

function arrangeAs<Point>(
  { blocks, bytesPerCell }: Picture<Point>,
  size: Size,
  wrap: number,
  across: number,
): Arrangement {
  const hasLabels = blocks.length <= MOST_LABELLED_BLOCKS;
  const gap = blocks.length <= 16 ? 7 : hasLabels ? 3 : 1;
  const label = hasLabels ? LABEL_HEIGHT : 0;
  // A margin leaves room for the ring round a highlighted cell.
  const left = bytesPerCell === undefined ? 3 : OFFSET_GUTTER;
  const grids = blocks.map(({ cellCount, columns = wrap }) => ({
    columns,
    rows: divUp(cellCount, columns),
  }));
  const widest = grids.reduce((most, { columns }) => Math.max(most, columns), 1);
  const lineRows = Array.from({ length: divUp(blocks.length, across) }, (_, line) =>
    Math.max(...grids.slice(line * across, (line + 1) * across).map(({ rows }) => rows)),
  );
  const fitted = Math.min(
    (size.width - left - 3 - (across - 1) * gap) / (across * widest),
    (size.height - lineRows.length * (label + gap)) / lineRows.reduce((a, b) => a + b, 0),
    LARGEST_CELL,
  );
  const cellSize = fitted >= 4 ? Math.floor(fitted) : Math.max(fitted, 0);
  const tops = [label];
  for (const rows of lineRows) tops.push(tops[tops.length - 1] + rows * cellSize + gap + label);
  const placed = grids.map((grid, index) => ({
    ...grid,
    x: left + (index % across) * (widest * cellSize + gap),
    y: tops[Math.floor(index / across)],
    width: across === 1 ? size.width - left : widest * cellSize,
    isLeftmost: index % across === 0,
  }));
  return { cellSize, hasLabels, blocks: placed };
}

export function arrange<Point>(picture: Picture<Point>, size: Size): Arrangement {
  const options = picture.wraps.flatMap((wrap) =>
    picture.across.map((across) => arrangeAs(picture, size, wrap, across)),
  );
  const largest = Math.max(...options.map(({ cellSize }) => cellSize));
  return options.find(({ cellSize }) => cellSize * WORTH_CHANGING >= largest) ?? options[0];
}

export function positionOf({ blocks, cellSize }: Arrangement, { block, cell }: Cell): Position {
  const { x, y, columns } = blocks[block];
  return { x: x + (cell % columns) * cellSize, y: y + Math.floor(cell / columns) * cellSize };
}

export function cellAt({ blocks, cellSize }: Arrangement, at: Position): Cell | undefined {
  for (const [block, { x, y, columns, rows }] of blocks.entries()) {
    const column = Math.floor((at.x - x) / cellSize);
    const row = Math.floor((at.y - y) / cellSize);
    if (column >= 0 && column < columns && row >= 0 && row < rows) {
      return { block, cell: row * columns + column };
    }
  }
  return undefined;
}
