import { ticks } from 'd3';
import { cssColor } from '../../state/colors';
import { formatValue } from '../../state/format';
import {
  clipped,
  drawRuler,
  drawText,
  fill,
  fitting,
  hatch,
  outline,
  ring,
  setFont,
  type Rect,
} from '../shared/paint';
import type { Box } from '../shared/regions';
import { clamp, lengthOf, shareOf, type Span } from '../shared/span';
import type { Size } from '../shared/use-canvas';
import { heatOf, heatPicture, heatScale, type HeatScale } from './heat';
import { coordinatesAt, ROW_AXES, rowAxes, rowLabel, type Cell, type Sheet } from './sheet';
import { exactValue, type SheetWindow, type Survey } from './survey';

type Context = CanvasRenderingContext2D;

const LARGEST_CELL = { width: 96, height: 40 };
const MOST_CROSSES = 400;

export interface HeatScene {
  readonly sheet: Sheet;
  /** In rows and columns, which need not be whole. */
  readonly view: SheetWindow;
  readonly plot: Rect;
  readonly whole: Survey | undefined;
  /** A finer survey of what is on screen. */
  readonly detail: Survey | undefined;
  readonly tableWindow: SheetWindow | undefined;
  readonly selected: Cell | undefined;
  readonly hovered: Cell | undefined;
  readonly marked: { readonly box: Box; readonly isError: boolean } | undefined;
}

export function plotOf({ width, height }: Size, sheet: Sheet): Rect {
  const x = 22 + 6 * Math.max(rowLabel(sheet, sheet.rows - 1).length, 2);
  return {
    x,
    y: 22,
    width: clamp(width - x - 12, 1, sheet.columns * LARGEST_CELL.width),
    height: clamp(height - 28, 1, sheet.rows * LARGEST_CELL.height),
  };
}

function rectOf({ plot, view }: HeatScene, rows: Span, columns: Span): Rect {
  const [x, right] = [columns.from, columns.to].map(
    (column) => plot.x + shareOf(view.columns, column) * plot.width,
  );
  const [y, bottom] = [rows.from, rows.to].map(
    (row) => plot.y + shareOf(view.rows, row) * plot.height,
  );
  return { x, y, width: right - x, height: bottom - y };
}

function cellRect(scene: HeatScene, { row, column }: Cell): Rect {
  return rectOf(scene, { from: row, to: row + 1 }, { from: column, to: column + 1 });
}

function drawSurvey(context: Context, scene: HeatScene, survey: Survey, scale: HeatScale): void {
  const { x, y, width, height } = rectOf(scene, survey.window.rows, survey.window.columns);
  context.imageSmoothingEnabled = false;
  context.drawImage(heatPicture(survey, scale), x, y, width, height);
}

/** Where cells are too small for their text, so that colour is not the only sign. */
function drawCrosses(context: Context, scene: HeatScene, survey: Survey): void {
  const { grid, width, height, statistics, window } = survey;
  if (statistics.nans + statistics.infinities === 0) return;
  const area = rectOf(scene, window.rows, window.columns);
  const path = new Path2D();
  const taken = new Set<number>();
  for (let at = 0; at < grid.length && taken.size < MOST_CROSSES; at++) {
    if (Number.isFinite(grid[at])) continue;
    const x = area.x + (((at % width) + 0.5) / width) * area.width;
    const y = area.y + ((Math.floor(at / width) + 0.5) / height) * area.height;
    const spot = Math.floor(y / 16) * 4096 + Math.floor(x / 16);
    if (taken.has(spot)) continue;
    taken.add(spot);
    const slant = Number.isNaN(grid[at]) ? 3 : 0;
    for (const [dx, dy] of slant
      ? [
          [3, 3],
          [3, -3],
        ]
      : [
          [4, 0],
          [0, 4],
        ]) {
      path.moveTo(x - dx, y - dy);
      path.lineTo(x + dx, y + dy);
    }
  }
  for (const [color, lineWidth] of [
    ['--surface', 4],
    ['--heat-nan', 1.75],
  ] as const) {
    context.strokeStyle = cssColor(color);
    context.lineWidth = lineWidth;
    context.stroke(path);
  }
}

function drawValues(context: Context, scene: HeatScene, survey: Survey, scale: HeatScale): void {
  const { rows, columns } = scene.view;
  setFont(context, 11);
  for (let row = Math.floor(rows.from); row < rows.to; row++) {
    for (let column = Math.floor(columns.from); column < columns.to; column++) {
      const value = exactValue(survey, row, column);
      if (value === undefined) continue;
      const rect = cellRect(scene, { row, column });
      const text = fitting(
        context,
        [5, 3, 2].map((digits) => formatValue(value, digits)),
        rect.width - 4,
      );
      const isStrong = !Number.isFinite(value) || Math.abs(heatOf(scale, value)) > 0.62;
      outline(context, rect, cssColor('--surface'), 0.5);
      drawText(
        context,
        text,
        rect.x + rect.width / 2,
        rect.y + rect.height / 2 + 0.5,
        cssColor(isStrong ? '--surface' : '--text'),
        'center',
      );
    }
  }
}

/** One rectangle for each stretch of rows that the box holds, found a pixel at a time. */
function drawMarked(context: Context, scene: HeatScene): void {
  if (!scene.marked) return;
  const { sheet, view, plot } = scene;
  const { box, isError } = scene.marked;
  const holds = (row: number): boolean => {
    const at = coordinatesAt(sheet, { row, column: 0 });
    return ROW_AXES.every(
      (axis) => at[axis] >= box.at[axis] && at[axis] < box.at[axis] + box.shape[axis],
    );
  };
  const step = Math.max(Math.floor(lengthOf(view.rows) / plot.height / 4), 1);
  const columns = { from: box.at.w, to: box.at.w + box.shape.w };
  for (let row = Math.floor(view.rows.from); row < view.rows.to; row += step) {
    const from = row;
    while (row < Math.min(view.rows.to, sheet.rows) && holds(row)) row += step;
    if (row === from) continue;
    const rect = rectOf(scene, { from, to: row }, columns);
    if (isError) fill(context, rect, hatch(cssColor('--error')));
    ring(context, rect, cssColor(isError ? '--error' : '--accent'));
  }
}

function drawAxes(context: Context, { sheet, view, plot }: HeatScene): void {
  const muted = cssColor('--text-muted');
  drawRuler(context, { ...plot, y: 4, height: 18 }, view.columns);
  drawText(context, `${rowAxes(sheet).join(',')} \\ w`, plot.x - 5, 13, muted, 'right');
  const rowHeight = plot.height / lengthOf(view.rows);
  for (const row of ticks(
    Math.floor(view.rows.from),
    view.rows.to,
    rowHeight >= 13 ? lengthOf(view.rows) + 1 : plot.height / 30,
  )) {
    const y = plot.y + shareOf(view.rows, row + 0.5) * plot.height;
    if (!Number.isInteger(row) || y < plot.y || y > plot.y + plot.height) continue;
    drawText(context, rowLabel(sheet, row), plot.x - 5, Math.max(y, plot.y + 5), muted, 'right');
  }
}

export function drawHeatMap(context: Context, scene: HeatScene): void {
  const { plot, whole, detail, selected, hovered, tableWindow } = scene;
  drawAxes(context, scene);
  clipped(context, plot, () => {
    fill(context, plot, cssColor('--surface-sunken'));
    if (!whole) return;
    const scale = heatScale(whole.statistics);
    for (const survey of [whole, detail]) if (survey) drawSurvey(context, scene, survey, scale);
    const cell = cellRect(scene, { row: 0, column: 0 });
    if (cell.width >= 34 && cell.height >= 13) drawValues(context, scene, detail ?? whole, scale);
    else drawCrosses(context, scene, detail ?? whole);
    if (tableWindow)
      outline(
        context,
        rectOf(scene, tableWindow.rows, tableWindow.columns),
        cssColor('--text-muted'),
      );
  });
  clipped(
    context,
    { x: plot.x - 3, y: plot.y - 3, width: plot.width + 6, height: plot.height + 6 },
    () => {
      drawMarked(context, scene);
      if (hovered) ring(context, cellRect(scene, hovered), cssColor('--text-muted'));
      if (selected) ring(context, cellRect(scene, selected), cssColor('--text'));
    },
  );
}
