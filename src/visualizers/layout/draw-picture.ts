import { cssColor } from '../../state/colors';
import { positionOf, type Arrangement, type PlacedBlock, type Position } from './arrange';
import type { Mark, Picture } from './picture';

const SMALLEST_GAPPED_CELL = 4;
const SMALLEST_RING = 7;
const OFFSET_LINE_HEIGHT = 13;

/** Where a mark is at this moment of its glide. */
export interface Sprite extends Position {
  readonly size: number;
}

function square(context: CanvasRenderingContext2D, { x, y, size }: Sprite): void {
  const side = size >= SMALLEST_GAPPED_CELL ? size - 1 : size;
  context.fillRect(x, y, side, side);
}

function drawOffsets(
  context: CanvasRenderingContext2D,
  block: PlacedBlock,
  cellSize: number,
  bytesPerCell: number,
): void {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(OFFSET_LINE_HEIGHT / cellSize)));
  context.textAlign = 'right';
  for (let row = 0; row < block.rows; row += step) {
    const y = block.y + row * cellSize + Math.max(cellSize / 2, 4);
    context.fillText(String(row * block.columns * bytesPerCell), block.x - 4, y, block.x - 4);
  }
}

/** The empty cells, the labels and the offsets. */
export function drawBlocks<Point>(
  context: CanvasRenderingContext2D,
  picture: Picture<Point>,
  arrangement: Arrangement,
): void {
  const { cellSize, hasLabels } = arrangement;
  context.textBaseline = 'middle';
  for (const [block, placed] of arrangement.blocks.entries()) {
    const { label, cellCount } = picture.blocks[block];
    context.fillStyle = cssColor('--surface-hover');
    for (let cell = 0; cell < cellCount; cell++) {
      square(context, { ...positionOf(arrangement, { block, cell }), size: cellSize });
    }
    context.fillStyle = cssColor('--text-muted');
    context.font = `10.5px ${cssColor('--font')}`;
    context.textAlign = 'left';
    if (hasLabels && context.measureText(label).width <= placed.width + 2) {
      context.fillText(label, placed.x, placed.y - 7);
    }
    if (picture.bytesPerCell !== undefined && placed.isLeftmost && hasLabels) {
      context.font = `9.5px ${cssColor('--mono')}`;
      drawOffsets(context, placed, cellSize, picture.bytesPerCell);
    }
  }
  context.strokeStyle = cssColor('--warning');
  for (const cell of picture.outlined ?? []) {
    const { x, y } = positionOf(arrangement, cell);
    context.strokeRect(x + 0.5, y + 0.5, Math.max(cellSize - 2, 1), Math.max(cellSize - 2, 1));
  }
}

export function drawMarks<Point>(
  context: CanvasRenderingContext2D,
  marks: readonly Mark<Point>[],
  sprites: readonly Sprite[],
  cellSize: number,
): void {
  for (const [index, { color, opacity }] of marks.entries()) {
    context.globalAlpha = opacity;
    context.fillStyle = cssColor(color);
    square(context, sprites[index]);
  }
  const longest = marks.reduce((most, { text }) => Math.max(most, text.length), 1);
  const fontSize = Math.min(11, (cellSize - 3) / (0.6 * longest), cellSize - 3);
  if (fontSize >= 7) {
    context.font = `${fontSize}px ${cssColor('--mono')}`;
    context.textAlign = 'center';
    context.fillStyle = cssColor('--text');
    for (const [index, { text, opacity }] of marks.entries()) {
      const { x, y, size } = sprites[index];
      // A mark that is still growing has no room for its text.
      if (size < 0.8 * cellSize) continue;
      context.globalAlpha = Math.min(1, 2.4 * opacity);
      context.fillText(text, x + (size - 1) / 2, y + size / 2);
    }
  }
  context.globalAlpha = 1;
}

export function drawRing(context: CanvasRenderingContext2D, { x, y, size }: Sprite): void {
  const side = Math.max(size + 1, SMALLEST_RING);
  const inset = (size - 1 - side) / 2;
  context.strokeStyle = cssColor('--text');
  context.lineWidth = 2;
  context.beginPath();
  context.roundRect(x + inset, y + inset, side, side, 2);
  context.stroke();
}
