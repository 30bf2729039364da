import { useState, type ReactElement } from 'react';
import type { RegisterValue } from '../../sim-worker/sipu/registers';
import { tileArrangement, transposed, type Cell } from './arrangement';
import { useMessages } from './messages';
import { drawnValues, Reading, Readout, type PictureProps } from './Readout';
import { clamp } from './Tiles';
import { ValueGrid } from './ValueGrid';

const SHOWN_TERMS = 3;
/** What the gaps and captions take. */
const SPACING = { across: 48, down: 76 };

/** A matrix product as it is drawn on paper: a row of A and a column of B meet in the result. */
export function Product({ snapshot, width, height }: PictureProps): ReactElement {
  const t = useMessages();
  const [pointed, setPointed] = useState<Cell>({ row: 0, column: 0 });
  const values = drawnValues(snapshot);
  const [a, b, result] = values.slice(-3);
  const acc = values.at(-4);
  const shapeOf = (value: RegisterValue): ReturnType<typeof tileArrangement> =>
    tileArrangement(value, 1);
  const { rows, columns } = shapeOf(result);
  const depth = shapeOf(a).columns;
  const row = Math.min(pointed.row, rows - 1);
  const { column } = pointed;

  const cell = clamp((width - SPACING.across) / (depth + columns * (acc ? 2 : 1)), 2, 14);
  const cellHeight = clamp((height - SPACING.down) / (depth + rows), 3, cell);
  const textAt = (value: RegisterValue, at: Cell): string =>
    value.texts[shapeOf(value).indexAt(at)];
  const terms = Array.from({ length: SHOWN_TERMS }, (_, k) =>
    [textAt(a, { row, column: k }), textAt(b, { row: column, column: k })]
      .map((text) => (text.startsWith('-') ? `(${text})` : text))
      .join(' × '),
  );

  const grid = (value: RegisterValue): ReactElement => {
    const shape = shapeOf(value);
    const arrangement = value === b ? transposed(shape) : shape;
    const highlight = {
      ...(value === b ? { row: 0, rows: depth } : { row, rows: 1 }),
      ...(value === a ? { column: 0, columns: depth } : { column, columns: 1 }),
    };
    const size = { cellWidth: cell, cellHeight: arrangement.rows === 1 ? 14 : cellHeight };
    return (
      <ValueGrid
        picture={{ snapshot, value, arrangement, ...size, gutter: 0, highlight }}
        detail={`${shape.rows} × ${shape.columns}${value === b ? `, ${t('transposed')}` : ''}`}
        onPoint={(at) =>
          setPointed({ row: value === b ? row : at.row, column: value === a ? column : at.column })
        }
      />
    );
  };

  return (
    <>
      <div className="registers-product">
        <p className="registers-formula">
          <code>
            {t('result')} = {acc && 'acc + '}a × b<sup>T</sup>
          </code>
          <span className="muted">
            m × n × k = {rows} × {columns} × {depth}
          </span>
        </p>
        {grid(b)}
        {grid(a)}
        {grid(result)}
        {acc && grid(acc)}
      </div>
      <Readout title={t('position', { row, column })}>
        <Reading
          name="result"
          text={`${textAt(result, { row, column })} = ${[...(acc ? [textAt(acc, { row, column })] : []), ...terms, '…'].join(' + ')}`}
        />
      </Readout>
    </>
  );
}
