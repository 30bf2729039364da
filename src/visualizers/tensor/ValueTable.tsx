import { range } from 'd3';
import type { ReactElement } from 'react';
import { formatValue } from '../../state/format';
import { spanAround, type Span } from '../shared/span';
import { useMessages } from './messages';
import { rowAxes, rowLabel, type Cell, type Sheet } from './sheet';
import { exactValue, type SheetWindow } from './survey';
import { useSurvey, type Source } from './use-survey';

const COLUMN_PIXELS = 84;

interface ValueTableProps {
  readonly source: Source;
  readonly window: SheetWindow;
  readonly selected: Cell | undefined;
  readonly onHover: (cell: Cell | undefined) => void;
  readonly onSelect: (cell: Cell) => void;
}

/** The page of the table that holds a cell. */
export function tableWindow(sheet: Sheet, cell: Cell | undefined, width: number): SheetWindow {
  const page = (at: number, length: number, total: number): Span =>
    spanAround(at - (at % length), 0, length, total);
  return {
    rows: page(cell?.row ?? 0, width < 560 ? 3 : 5, sheet.rows),
    columns: page(
      cell?.column ?? 0,
      Math.max(Math.floor((width - 70) / COLUMN_PIXELS), 1),
      sheet.columns,
    ),
  };
}

/** The values round the selected element. The heat map takes the keys for both. */
export function ValueTable({
  source,
  window,
  selected,
  onHover,
  onSelect,
}: ValueTableProps): ReactElement {
  const t = useMessages();
  const { value: survey, isCurrent } = useSurvey(source, window);
  const columns = range(window.columns.from, window.columns.to);
  return (
    <table
      className="tensor-table"
      aria-label={t('values')}
      aria-busy={!isCurrent}
      onPointerLeave={() => onHover(undefined)}
    >
      <thead>
        <tr>
          <th scope="col">{`${rowAxes(source.sheet).join(',')} \\ w`}</th>
          {columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {range(window.rows.from, window.rows.to).map((row) => (
          <tr key={row}>
            <th scope="row">{rowLabel(source.sheet, row)}</th>
            {columns.map((column) => {
              const value = survey && exactValue(survey, row, column);
              return (
                <td
                  key={column}
                  className={
                    value === undefined || Number.isFinite(value) ? undefined : 'not-finite'
                  }
                  aria-current={row === selected?.row && column === selected.column}
                  onPointerEnter={() => onHover({ row, column })}
                  onClick={() => onSelect({ row, column })}
                >
                  {value === undefined ? '' : formatValue(value)}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
