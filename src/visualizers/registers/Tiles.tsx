import { useState, type ReactElement } from 'react';
import { tileArrangement, vectorArrangement, type Cell } from './arrangement';
import { useMessages } from './messages';
import { drawnValues, Reading, Readout, type PictureProps } from './Readout';
import { ValueGrid } from './ValueGrid';

/** The gap after a tile, with its canvas's margins. */
const SPACING = 20;
const CAPTION_HEIGHT = 36;

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(Math.min(value, highest), lowest);
}

/** Tile operands side by side, as matrices. A vector that goes in or out is one more column. */
export function Tiles({
  snapshot,
  vlen,
  width,
  height,
  layoutRows,
}: PictureProps & { layoutRows: number }): ReactElement {
  const t = useMessages();
  const [pointed, setPointed] = useState<Cell & { readonly isTile: boolean }>();
  const drawn = drawnValues(snapshot).map((value) => {
    const isTile = value.form === 'tile';
    const arrangement = isTile
      ? tileArrangement(value, layoutRows)
      : vectorArrangement(value, 256 / value.elementBits, vlen);
    const isPointed =
      pointed?.isTile === isTile &&
      pointed.row < arrangement.rows &&
      pointed.column < arrangement.columns;
    return { value, arrangement, isTile, cell: isPointed ? pointed : undefined };
  });
  const columns = drawn.map(({ arrangement }) => arrangement.columns);
  const rows = Math.max(...drawn.map(({ arrangement }) => arrangement.rows));
  // Wide, flat tiles are better one under another.
  const isStacked = rows * drawn.length <= 32;
  const across = isStacked ? Math.max(...columns) : columns.reduce((a, b) => a + b);
  const cellWidth = clamp((width - SPACING * (isStacked ? 1 : drawn.length)) / across, 3, 44);
  const cellHeight = clamp(Math.min((height - CAPTION_HEIGHT) / rows, cellWidth), 5, 18);

  return (
    <>
      <div className="registers-tiles">
        {drawn.map(({ value, arrangement, isTile, cell }) => (
          <ValueGrid
            key={value.name}
            picture={{
              snapshot,
              value,
              arrangement,
              cellWidth,
              cellHeight,
              gutter: 0,
              highlight: cell && { ...cell, rows: 1, columns: 1 },
            }}
            detail={isTile ? `${arrangement.rows} × ${arrangement.columns}` : ''}
            onPoint={(at) => setPointed({ ...at, isTile })}
          />
        ))}
      </div>
      <Readout
        title={
          pointed && drawn.some(({ cell }) => cell)
            ? t('position', { row: pointed.row, column: pointed.column })
            : undefined
        }
      >
        {drawn.map(({ value, arrangement, cell }) => {
          if (!cell) return undefined;
          const index = arrangement.indexAt(cell);
          const note = t('byte', { offset: Math.floor((index * value.elementBits) / 8) });
          return (
            <Reading key={value.name} name={value.name} text={value.texts[index]} note={note} />
          );
        })}
      </Readout>
    </>
  );
}
