// Paints one register value.
import type { RegisterSnapshot, RegisterValue } from '../../sim-worker/sipu/registers';
import { cssColor } from '../../state/colors';
import { isUnspecified, stateOf, type Arrangement, type Cell, type Outline } from './arrangement';

/** Room for the outlines' and the highlight's strokes, in CSS pixels. */
export const MARGIN = 2;
const CHARACTER_WIDTH = 6;
/** A smaller cell shows only its colour, and a smaller subtile no number. */
const LEAST = { textWidth: 30, textHeight: 11, labelledSide: 28 };

export interface Picture {
  readonly snapshot: RegisterSnapshot;
  readonly value: RegisterValue;
  readonly arrangement: Arrangement;
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** Room on the left for the index of each row's first element; 0 for none. */
  readonly gutter: number;
  readonly highlight: Omit<Outline, 'label'> | undefined;
}

type Box = [x: number, y: number, width: number, height: number];

/** The most digits that fit. */
export function fitted(text: string, value: number, characters: number): string {
  if (text.length <= characters) return text;
  const shorter = [4, 3, 2, 1].flatMap((digits) => [
    String(Number(value.toPrecision(digits))).replace(/^(-?)0\./, '$1.'),
    value.toExponential(digits - 1).replace('+', ''),
  ]);
  return shorter.find((each) => each.length <= characters) ?? '';
}

function boxOf(
  { gutter, cellWidth, cellHeight }: Picture,
  { row, column }: Cell,
  rows = 1,
  columns = 1,
): Box {
  // Cells may have fractional sizes; edges on whole pixels leave no seams.
  const [left, right] = [column, column + columns].map((at) => Math.round(at * cellWidth));
  const [top, bottom] = [row, row + rows].map((at) => Math.round(at * cellHeight));
  return [gutter + MARGIN + left, MARGIN + top, right - left, bottom - top];
}

function hatch(context: CanvasRenderingContext2D, [x, y, width, height]: Box): void {
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  context.beginPath();
  for (let offset = -height; offset < width; offset += 5) {
    context.moveTo(x + offset, y + height);
    context.lineTo(x + offset + height, y);
  }
  context.strokeStyle = cssColor('--border');
  context.stroke();
  context.restore();
}

function colorOf({ form }: RegisterValue, number: number): string {
  if (form === 'mask') return '--register-mask';
  if (Number.isNaN(number)) return '--error';
  return number < 0 ? '--register-negative' : '--register-positive';
}

function drawCell(
  context: CanvasRenderingContext2D,
  picture: Picture,
  cell: Cell,
  largest: number,
): void {
  const { snapshot, value, arrangement, cellWidth, cellHeight } = picture;
  const index = arrangement.indexAt(cell);
  const state = stateOf(snapshot, value, index);
  const number = value.values[index];
  const gap = Math.min(cellWidth, cellHeight) >= 9 ? 1 : 0;
  const [x, y, width, height] = boxOf(picture, cell);
  const box: Box = [x, y, width - gap, height - gap];
  if (state === 'masked') {
    hatch(context, box);
  } else {
    context.fillStyle = cssColor(state === 'tail' ? '--surface-hover' : colorOf(value, number));
    context.globalAlpha =
      state === 'tail' ? 1 : 0.12 + 0.53 * (Math.min(Math.abs(number) / largest, 1) || 0);
    context.fillRect(...box);
    context.globalAlpha = 1;
  }
  const characters = Math.floor((cellWidth - 3) / CHARACTER_WIDTH);
  if (cellHeight < LEAST.textHeight || cellWidth < (value.form === 'mask' ? 9 : LEAST.textWidth))
    return;
  const text = isUnspecified(snapshot, value, index)
    ? '·'
    : fitted(value.texts[index], number, characters);
  context.fillStyle = cssColor(state === 'active' ? '--text' : '--text-muted');
  context.fillText(text, x + box[2] / 2, y + box[3] / 2 + 0.5);
}

function drawOutline(context: CanvasRenderingContext2D, picture: Picture, outline: Outline): void {
  const [x, y, width, height] = boxOf(picture, outline, outline.rows, outline.columns);
  context.strokeStyle = cssColor('--register-outline');
  context.strokeRect(x - 0.5, y - 0.5, width, height);
  if (outline.label === '' || Math.min(width, height) < LEAST.labelledSide) return;
  const labelWidth = 3 + 5 * outline.label.length;
  context.fillStyle = cssColor('--register-outline');
  context.fillRect(x, y, labelWidth, 9);
  context.fillStyle = cssColor('--surface');
  context.fillText(outline.label, x + labelWidth / 2, y + 5);
}

export function drawValue(context: CanvasRenderingContext2D, picture: Picture): void {
  const { snapshot, value, arrangement, gutter, highlight } = picture;
  const isScaled = (number: number, index: number): boolean =>
    Number.isFinite(number) && stateOf(snapshot, value, index) === 'active';
  const largest = value.values
    .filter(isScaled)
    .reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  context.font = `10px ${cssColor('--mono')}`;
  context.textBaseline = 'middle';
  for (let row = 0; row < arrangement.rows; row++) {
    context.textAlign = 'center';
    for (let column = 0; column < arrangement.columns; column++)
      drawCell(context, picture, { row, column }, largest);
    if (gutter === 0) continue;
    const first = arrangement.indexAt({ row, column: 0 }) % (value.values.length / value.fields);
    context.textAlign = 'right';
    context.fillStyle = cssColor('--text-muted');
    context.fillText(String(first), gutter - 4, MARGIN + (row + 0.5) * picture.cellHeight);
  }
  context.font = `600 8px ${cssColor('--mono')}`;
  context.textAlign = 'center';
  for (const outline of arrangement.outlines) drawOutline(context, picture, outline);
  if (!highlight) return;
  const [x, y, width, height] = boxOf(picture, highlight, highlight.rows, highlight.columns);
  context.strokeStyle = cssColor('--accent');
  context.lineWidth = 2;
  context.strokeRect(x - 1, y - 1, width + 1, height + 1);
}
