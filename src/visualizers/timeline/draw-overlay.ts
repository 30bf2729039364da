// What lies over the tracks: the cursor, the selection with its arrows, a range and diagnostics.
import { NONE, type Run } from '../../sim-worker/run/run';
import { cssColor } from '../../state/colors';
import type { CursorState, Selection } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import {
  clipped,
  drawRuler,
  drawText,
  fill,
  outline,
  setFont,
  textWidth,
  type Rect,
} from '../shared/paint';
import { clamp, type Span } from '../shared/span';
import { endOf, placeOf } from '../shared/tracks';
import type { Point } from '../shared/use-gestures';
import { consumersOf, producersOf } from './dependencies';
import { rectOf, xOf, type Geometry } from './geometry';

type Context = CanvasRenderingContext2D;

export interface OverlayScene {
  readonly run: Run;
  readonly geometry: Geometry;
  readonly cursor: CursorState;
  readonly range: Span | undefined;
}

function rectOfInstruction({ run, geometry }: OverlayScene, index: number): Rect | undefined {
  const track = placeOf(run, index)?.track;
  const row = geometry.rows.find((each) => each.track === track);
  if (!row) return undefined;
  // Far-off ends keep their direction, without coordinates that a canvas cannot hold.
  const [left, right] = [run.instructions.start[index], endOf(run, index)].map((cycle) =>
    clamp(xOf(geometry, cycle), -row.width, 3 * row.width),
  );
  return { x: left, y: row.y, width: Math.max(right - left, 2), height: row.height };
}

function drawArrow(context: Context, from: Rect, to: Rect, isWait: boolean): void {
  const level = isWait ? 0.78 : 0.5;
  const tail: Point = {
    x: from.x + from.width - Math.min(from.width / 2, 7),
    y: from.y + from.height * level,
  };
  const head: Point = { x: to.x + Math.min(to.width / 2, 2), y: to.y + to.height * level };
  const bend = Math.max((head.x - tail.x) / 2, 14);
  const path = new Path2D();
  path.moveTo(tail.x, tail.y);
  path.bezierCurveTo(tail.x + bend, tail.y, head.x - bend - 4, head.y, head.x - 4, head.y);
  context.strokeStyle = cssColor('--surface');
  context.lineWidth = 3;
  context.stroke(path);
  context.strokeStyle = context.fillStyle = cssColor('--text');
  context.lineWidth = 1.25;
  context.setLineDash(isWait ? [3, 2] : []);
  context.stroke(path);
  context.setLineDash([]);
  context.beginPath();
  context.arc(tail.x, tail.y, 2, 0, 2 * Math.PI);
  context.moveTo(head.x + 1, head.y);
  context.lineTo(head.x - 5, head.y - 3.5);
  context.lineTo(head.x - 5, head.y + 3.5);
  context.fill();
}

function drawArrows(context: Context, scene: OverlayScene, index: number): void {
  const { run } = scene;
  const link = (from: number, to: number, isWait: boolean): void => {
    const [tail, head] = [rectOfInstruction(scene, from), rectOfInstruction(scene, to)];
    // Neighbours on one track need no arrow to show their order.
    const touch = tail?.y === head?.y && endOf(run, from) === run.instructions.start[to];
    if (tail && head && !touch) drawArrow(context, tail, head, isWait);
  };
  const producers = producersOf(run, index);
  const waitedFor = run.instructions.waitedFor[index];
  if (waitedFor !== NONE && !producers.includes(waitedFor)) link(waitedFor, index, true);
  for (const producer of producers) link(producer, index, false);
  for (const consumer of consumersOf(run, index)) link(index, consumer, false);
}

function instructionOf(selection: Selection | undefined): number | undefined {
  return selection?.kind === 'instruction' ? selection.index : undefined;
}

function drawSelection(context: Context, scene: OverlayScene): void {
  const [selected, hovered] = [scene.cursor.selection, scene.cursor.hover].map(instructionOf);
  for (const index of [hovered, selected]) {
    const rect = index === undefined ? undefined : rectOfInstruction(scene, index);
    if (rect) outline(context, rect, cssColor('--text'), index === selected ? 2 : 1);
  }
  const explained = hovered ?? selected;
  if (explained !== undefined) drawArrows(context, scene, explained);
}

function drawRange(context: Context, { geometry, range }: OverlayScene): void {
  if (!range) return;
  const rect = rectOf(geometry, geometry.plot, range.from, range.to);
  if (rect.width <= 0) return;
  const whole = { ...rect, y: 0, height: rect.y + rect.height };
  fill(context, whole, cssColor('--accent'), 0.16);
  for (const x of [rect.x, rect.x + rect.width - 1])
    fill(context, { ...whole, x, width: 1 }, cssColor('--accent'));
}

function drawDiagnostics(context: Context, { run, geometry }: OverlayScene): void {
  const { plot, span } = geometry;
  setFont(context, 10, 700);
  for (const { cycle, severity } of run.diagnostics) {
    if (cycle === undefined || severity === 'note' || cycle < span.from || cycle > span.to)
      continue;
    const x = Math.round(xOf(geometry, cycle));
    const color = cssColor(`--${severity}`);
    fill(context, { x: x - 1, y: plot.y, width: 2, height: plot.height }, color);
    fill(context, { x: x - 6, y: plot.y, width: 12, height: 12 }, color);
    drawText(
      context,
      severity === 'error' ? '×' : '!',
      x,
      plot.y + 6.5,
      cssColor('--surface'),
      'center',
    );
  }
}

function drawRulerAndCursor(context: Context, { geometry, cursor }: OverlayScene): void {
  const { ruler, plot, span } = geometry;
  if (cursor.cycle < span.from || cursor.cycle > span.to) return drawRuler(context, ruler, span);
  const x = xOf(geometry, cursor.cycle);
  const height = plot.y + plot.height;
  fill(
    context,
    { x: x - 1.75, y: plot.y, width: 3.5, height: plot.height },
    cssColor('--surface'),
    0.7,
  );
  fill(context, { x: x - 0.75, y: 2, width: 1.5, height }, cssColor('--text'));
  setFont(context, 10, 600);
  const label = formatCount(Math.floor(cursor.cycle));
  const width = textWidth(context, label.replace(/\d/g, '0')) + 12;
  const left = clamp(x - width / 2, plot.x - 1, plot.x + plot.width - width + 1);
  drawRuler(context, ruler, span, { from: left, to: left + width });
  setFont(context, 10, 600);
  context.fillStyle = cssColor('--text');
  context.beginPath();
  context.roundRect(left, 1, width, 16, 4);
  context.fill();
  drawText(context, label, left + width / 2, 9.5, cssColor('--surface'), 'center');
}

export function drawOverlay(context: Context, scene: OverlayScene): void {
  const { plot } = scene.geometry;
  clipped(context, { ...plot, y: 0, height: plot.y + plot.height }, () => {
    drawRange(context, scene);
    drawSelection(context, scene);
  });
  drawRulerAndCursor(context, scene);
  drawDiagnostics(context, scene);
}
