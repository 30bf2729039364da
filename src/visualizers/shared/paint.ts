// Small things that every canvas draws the same way.
import { ticks } from 'd3';
import { cssColor } from '../../state/colors';
import { formatCount } from '../../state/format';
import { shareOf, type Span } from './span';

type Context = CanvasRenderingContext2D;

/** In CSS pixels. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const MOST_REMEMBERED_WIDTHS = 4096;
const widths = new Map<string, number>();
let currentFont = '';
document.fonts.addEventListener('loadingdone', () => widths.clear());

export function setFont(context: Context, pixels = 11, weight = 400, family = '--font'): void {
  currentFont = `${weight} ${pixels}px ${cssColor(family)}`;
  context.font = currentFont;
  context.textBaseline = 'middle';
}

/** In the font of the latest `setFont`. */
export function textWidth(context: Context, text: string): number {
  const key = currentFont + text;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > MOST_REMEMBERED_WIDTHS) widths.clear();
    widths.set(key, (width = context.measureText(text).width));
  }
  return width;
}

/** The first of `wordings` that fits in `width`. */
export function fitting(context: Context, wordings: readonly string[], width: number): string {
  return wordings.find((text) => textWidth(context, text) <= width) ?? '';
}

/** `text`, cut short with an ellipsis if need be. */
export function shortened(context: Context, text: string, width: number): string {
  const full = textWidth(context, text);
  if (full <= width) return text;
  const kept = Math.floor((text.length * width) / full) - 2;
  return kept > 0 ? `${text.slice(0, kept)}…` : '';
}

export function drawText(
  context: Context,
  text: string,
  x: number,
  y: number,
  color: string,
  align: CanvasTextAlign = 'left',
): void {
  context.fillStyle = color;
  context.textAlign = align;
  context.fillText(text, x, y);
}

export function fill(context: Context, rect: Rect, style: string | CanvasPattern, alpha = 1): void {
  context.globalAlpha = alpha;
  context.fillStyle = style;
  context.fillRect(rect.x, rect.y, rect.width, rect.height);
  context.globalAlpha = 1;
}

/** A line just inside a rectangle. */
export function outline(context: Context, rect: Rect, color: string, lineWidth = 1): void {
  const inset = lineWidth / 2;
  context.strokeStyle = color;
  context.lineWidth = lineWidth;
  const [width, height] = [rect.width, rect.height].map((side) => Math.max(side - lineWidth, 0.01));
  context.strokeRect(rect.x + inset, rect.y + inset, width, height);
}

/** A ring round a rectangle, which shows on any colour and however small the rectangle is. */
export function ring(context: Context, rect: Rect, color: string): void {
  const grown = (by: number): Rect => ({
    x: rect.x - by,
    y: rect.y - by,
    width: rect.width + 2 * by,
    height: rect.height + 2 * by,
  });
  outline(context, grown(3), cssColor('--surface'), 3);
  outline(context, grown(2), color, 2);
}

export function clipped(context: Context, rect: Rect, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(rect.x, rect.y, rect.width, rect.height);
  context.clip();
  draw();
  context.restore();
}

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

const HATCH_PIXELS = 6;
const hatches = new Map<string, CanvasPattern | string>();

/** Diagonal lines, for what must be told apart without colour. */
export function hatch(color: string): CanvasPattern | string {
  let pattern = hatches.get(color);
  if (!pattern) {
    const tile = document.createElement('canvas');
    tile.width = tile.height = HATCH_PIXELS;
    const context = tile.getContext('2d');
    if (!context) return color;
    context.fillStyle = color;
    for (let x = 0; x < HATCH_PIXELS; x++) context.fillRect(x, HATCH_PIXELS - 1 - x, 1.5, 1);
    hatches.set(color, (pattern = context.createPattern(tile, 'repeat') ?? color));
  }
  return pattern;
}

/** Whole-number ticks along the bottom edge of `area`, labelled to their right but not in `taken`. */
export function drawRuler(context: Context, area: Rect, span: Span, taken?: Span): void {
  setFont(context, 10);
  const labelWidth = textWidth(context, formatCount(span.to)) + 44;
  for (const value of ticks(span.from, span.to, Math.max(area.width / labelWidth / 1.3, 2))) {
    if (!Number.isInteger(value)) continue;
    const x = Math.round(area.x + shareOf(span, value) * area.width);
    fill(
      context,
      { x, y: area.y + 3, width: 1, height: area.height - 3 },
      cssColor('--border-strong'),
    );
    const label = fitting(context, [formatCount(value)], area.x + area.width - x - 4);
    if (taken && x < taken.to && x + 6 + textWidth(context, label) > taken.from) continue;
    drawText(context, label, x + 4, area.y + area.height / 2, cssColor('--text-muted'));
  }
}
