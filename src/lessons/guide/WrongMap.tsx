import type { ReactElement } from 'react';
import { cssColor } from '../../state/colors';
import { formatCount } from '../../state/format';
import { useCanvas, type Size } from '../../visualizers/shared/use-canvas';
import { VERDICTS, type WrongElements } from '../grade';
import { useMessages } from './messages';

const COLORS = { right: '--border', wrong: '--error', unwritten: '--warning' } as const;
const SMALLEST_PATCH = 2;
const SMALLEST_GAPPED_PATCH = 6;

/** Where elements share a patch, a fault shows, so that even a single one can be seen. */
function drawMap(context: CanvasRenderingContext2D, size: Size, result: WrongElements): void {
  const { rows, columns, verdicts } = result;
  const across = Math.min(columns, Math.floor(size.width / SMALLEST_PATCH));
  const down = Math.min(rows, Math.floor(size.height / SMALLEST_PATCH));
  const patches = new Uint8Array(across * down);
  verdicts.forEach((verdict, index) => {
    const x = Math.floor(((index % columns) * across) / columns);
    const y = Math.floor((Math.floor(index / columns) * down) / rows);
    patches[y * across + x] ||= verdict;
  });
  const [width, height] = [size.width / across, size.height / down];
  const gap = Number(Math.min(width, height) >= SMALLEST_GAPPED_PATCH);
  patches.forEach((verdict, index) => {
    const [x, y] = [index % across, Math.floor(index / across)];
    const [left, top] = [Math.round(x * width), Math.round(y * height)];
    const [right, bottom] = [Math.round((x + 1) * width), Math.round((y + 1) * height)];
    context.fillStyle = cssColor(COLORS[VERDICTS[verdict]]);
    context.fillRect(left, top, right - left - gap, bottom - top - gap);
  });
}

const shortly = (value: number): number => Number(value.toPrecision(8));

/** The result as a matrix, with its wrong elements in colour and the first of them spelled out. */
export function WrongMap({ result }: { result: WrongElements }): ReactElement {
  const t = useMessages();
  const { rows, columns, verdicts, first } = result;
  const { ref } = useCanvas((context, size) => drawMap(context, size, result), false);
  const shape = t('mapShape', { rows: formatCount(rows), columns: formatCount(columns) });
  return (
    <div className="wrong-map">
      <canvas ref={ref} role="img" aria-label={shape} style={{ height: Math.min(rows * 14, 70) }} />
      <div className="wrong-legend muted">
        <span className="spacer">{shape}</span>
        {VERDICTS.filter((_, index) => verdicts.includes(index)).map((verdict) => (
          <span key={verdict}>
            <i className="swatch" style={{ background: `var(${COLORS[verdict]})` }} /> {t(verdict)}
          </span>
        ))}
      </div>
      <table>
        <thead>
          <tr>
            <th>{t('element')}</th>
            <th>{t('expected')}</th>
            <th>{t('got')}</th>
          </tr>
        </thead>
        <tbody className="mono">
          {first.map(({ row, column, expected, got }) => (
            <tr key={`${row} ${column}`}>
              <td>{`[${row}][${column}]`}</td>
              <td>{shortly(expected)}</td>
              <td>{got === undefined ? '–' : shortly(got)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
