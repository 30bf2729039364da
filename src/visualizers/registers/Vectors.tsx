import { useState, type ReactElement } from 'react';
import type { RegisterValue } from '../../sim-worker/sipu/registers';
import { isUnspecified, stateOf, vectorArrangement } from './arrangement';
import { MARGIN } from './draw';
import { useMessages } from './messages';
import { drawnValues, Reading, Readout, type PictureProps } from './Readout';
import { ValueGrid } from './ValueGrid';

const GUTTER = 28;
const MAX_ROWS = 8;

/** Vector operands one under another, each element in the same column in all of them. */
export function Vectors({ snapshot, vlen, width }: PictureProps): ReactElement {
  const t = useMessages();
  const [pointed, setPointed] = useState<number>();
  const values = drawnValues(snapshot).filter(({ form }) => form !== 'tile');
  const lengthOf = (value: RegisterValue): number => value.values.length / value.fields;
  const longest = Math.max(...values.map(lengthOf));
  const columns = Math.max(width < 520 ? 8 : 16, longest / MAX_ROWS);
  const cellWidth = Math.max(Math.min(Math.floor((width - GUTTER - 2 * MARGIN) / columns), 64), 3);
  const isPointed = (value: RegisterValue): boolean =>
    pointed !== undefined && pointed < lengthOf(value);

  const detailOf = (value: RegisterValue): string => {
    const states = Array.from({ length: lengthOf(value) }, (_, i) => stateOf(snapshot, value, i));
    const counts = (['active', 'masked', 'tail'] as const).flatMap((state) => {
      const count = states.filter((each) => each === state).length;
      return count > 0 ? [t('counted', { count, state: t(state) })] : [];
    });
    const registers = (value.values.length * value.elementBits) / vlen;
    const count = registers < 1 ? `1/${1 / registers}` : registers;
    const size =
      value.form === 'mask' || !Number.isInteger(registers < 1 ? 1 / registers : registers)
        ? []
        : [t('registers', { count, vlen })];
    return [...size, ...counts].join(' · ');
  };
  const reading = (value: RegisterValue, index: number): ReactElement => {
    const state = stateOf(snapshot, value, index);
    const fields = value.texts.filter((_, i) => i % lengthOf(value) === index);
    const text = isUnspecified(snapshot, value, index) ? t('unspecified') : fields.join(', ');
    return (
      <Reading
        key={value.name}
        name={value.name}
        text={text}
        note={state === 'active' ? undefined : t(state)}
      />
    );
  };

  return (
    <>
      <div className="registers-vectors">
        {values.map((value) => {
          const arrangement = vectorArrangement(value, columns, vlen);
          const index = pointed ?? 0;
          const cell = {
            row: Math.floor(index / arrangement.columns),
            column: index % arrangement.columns,
          };
          const highlight = isPointed(value) ? { ...cell, rows: 1, columns: 1 } : undefined;
          const cellHeight = cellWidth < 20 ? 12 : 18;
          return (
            <ValueGrid
              key={value.name}
              picture={{
                snapshot,
                value,
                arrangement,
                cellWidth,
                cellHeight,
                gutter: GUTTER,
                highlight,
              }}
              detail={detailOf(value)}
              onPoint={(at) => setPointed(arrangement.indexAt(at) % lengthOf(value))}
            />
          );
        })}
      </div>
      {pointed !== undefined && values.some(isPointed) ? (
        <Readout title={t('element', { index: pointed })}>
          {values.filter(isPointed).map((value) => reading(value, pointed))}
        </Readout>
      ) : (
        <Readout />
      )}
    </>
  );
}
