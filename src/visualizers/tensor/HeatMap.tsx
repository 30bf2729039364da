import { useEffect, useImperativeHandle, useState, type ReactElement, type Ref } from 'react';
import { contains } from '../shared/paint';
import {
  lengthOf,
  panned,
  revealing,
  shareOf,
  spanAround,
  valueAt,
  zoomed,
  type Span,
} from '../shared/span';
import { useCanvas } from '../shared/use-canvas';
import {
  handleKey,
  useGestures,
  type Gestures,
  type KeyTable,
  type Point,
} from '../shared/use-gestures';
import { drawHeatMap, plotOf, type HeatScene } from './draw-heat-map';
import { useMessages } from './messages';
import type { Cell } from './sheet';
import type { SheetWindow } from './survey';
import { useSurvey, type Source } from './use-survey';

/** The size at which a cell's value reads well, which is also the closest zoom. */
const READABLE_CELL = { width: 64, height: 22 };

interface HeatMapProps extends Pick<
  HeatScene,
  'whole' | 'tableWindow' | 'selected' | 'hovered' | 'marked'
> {
  readonly source: Source;
  readonly keys: KeyTable;
  readonly handle: Ref<Gestures>;
  readonly onHover: (cell: Cell | undefined) => void;
  readonly onSelect: (cell: Cell) => void;
}

function wholeCells({ from, to }: Span): Span {
  return { from: Math.floor(from), to: Math.ceil(to - 1e-6) };
}

/** Mount it anew when the sheet's size changes. */
export function HeatMap({
  source,
  keys,
  handle,
  onHover,
  onSelect,
  ...marks
}: HeatMapProps): ReactElement {
  const t = useMessages();
  const { sheet } = source;
  const { rows, columns } = sheet;
  const all = { rows: { from: 0, to: rows }, columns: { from: 0, to: columns } };
  const [view, setView] = useState<SheetWindow>(all);
  const isZoomed = lengthOf(view.rows) < rows || lengthOf(view.columns) < columns;
  const isCoarse = marks.whole !== undefined && marks.whole.grid.length < rows * columns;
  const window =
    isZoomed && isCoarse
      ? { rows: wholeCells(view.rows), columns: wholeCells(view.columns) }
      : undefined;
  const detail = useSurvey(source, window).value;
  const { ref, size } = useCanvas(
    (context): void =>
      drawHeatMap(context, { ...marks, sheet, view, plot, detail: window && detail }),
    false,
  );
  const plot = plotOf(size, sheet);
  const [fewestRows, fewestColumns] = [
    plot.height / READABLE_CELL.height,
    plot.width / READABLE_CELL.width,
  ];

  const { row, column } = marks.selected ?? {};
  useEffect(() => {
    if (row === undefined || column === undefined) return;
    setView((now) => ({
      rows: revealing(now.rows, { from: row, to: row + 1 }, rows),
      columns: revealing(now.columns, { from: column, to: column + 1 }, columns),
    }));
  }, [row, column, rows, columns]);

  const cellAt = (point: Point | undefined): Cell | undefined =>
    point && contains(plot, point.x, point.y)
      ? {
          row: Math.floor(valueAt(view.rows, (point.y - plot.y) / plot.height)),
          column: Math.floor(valueAt(view.columns, (point.x - plot.x) / plot.width)),
        }
      : undefined;
  const showCell = (cell: Cell = marks.selected ?? { row: 0, column: 0 }): void =>
    setView({
      rows: spanAround(cell.row + 0.5, 0.5, fewestRows, rows),
      columns: spanAround(cell.column + 0.5, 0.5, fewestColumns, columns),
    });
  const gestures: Gestures = {
    pan: (dx, dy) =>
      setView((now) => ({
        rows: panned(now.rows, -dy / plot.height, rows),
        columns: panned(now.columns, -dx / plot.width, columns),
      })),
    zoom: (factor, around) =>
      setView((now) => {
        const y = around
          ? (around.y - plot.y) / plot.height
          : shareOf(now.rows, row ?? valueAt(now.rows, 0.5));
        const x = around
          ? (around.x - plot.x) / plot.width
          : shareOf(now.columns, column ?? valueAt(now.columns, 0.5));
        return {
          rows: zoomed(now.rows, factor, y, rows, fewestRows),
          columns: zoomed(now.columns, factor, x, columns, fewestColumns),
        };
      }),
    showAll: () => setView(all),
    hover: (point) => onHover(cellAt(point)),
    click(point) {
      const cell = cellAt(point);
      if (cell) onSelect(cell);
    },
    doubleClick: (point) => showCell(cellAt(point)),
  };
  useGestures(ref, gestures);
  useImperativeHandle(handle, () => gestures);
  return (
    <canvas
      ref={ref}
      className="fill"
      role="application"
      tabIndex={0}
      aria-label={t('heatMap')}
      onKeyDown={(event) => handleKey(event, gestures, { ...keys, f: () => showCell() })}
    />
  );
}
