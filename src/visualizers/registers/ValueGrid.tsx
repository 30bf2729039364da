import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { useCanvas } from '../shared/use-canvas';
import type { Cell } from './arrangement';
import { drawValue, MARGIN, type Picture } from './draw';
import { useMessages } from './messages';

const ARROWS: Readonly<Record<string, Cell | undefined>> = {
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
};

interface Props {
  readonly picture: Picture;
  /** What follows the type in the caption. */
  readonly detail: string;
  readonly onPoint: (cell: Cell) => void;
}

/** One operand or result: its caption and its elements. */
export function ValueGrid({ picture, detail, onPoint }: Props): ReactElement {
  const t = useMessages();
  const { snapshot, value, arrangement, cellWidth, cellHeight, gutter, highlight } = picture;
  const { ref } = useCanvas((context) => drawValue(context, picture), false);
  const name = value === snapshot.result ? t('result') : value.name;
  const pointAt = (row: number, column: number): void => {
    const isInside =
      row >= 0 && row < arrangement.rows && column >= 0 && column < arrangement.columns;
    if (isInside) onPoint({ row, column });
  };
  const onPointer = ({ nativeEvent: { offsetX, offsetY } }: PointerEvent): void =>
    pointAt(
      Math.floor((offsetY - MARGIN) / cellHeight),
      Math.floor((offsetX - gutter - MARGIN) / cellWidth),
    );
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    if (highlight) pointAt(highlight.row + step.row, highlight.column + step.column);
    else pointAt(0, 0);
  };
  const width = gutter + 2 * MARGIN + Math.round(arrangement.columns * cellWidth);
  return (
    <figure className="register" data-operand={value.name} style={{ minWidth: width }}>
      <figcaption style={{ paddingLeft: gutter + MARGIN }}>
        <strong>{name}</strong>
        {value.expression && value.expression !== value.name && (
          <code title={value.expression}>{value.expression}</code>
        )}
        <code className="muted">{value.typeName}</code>
        <span className="muted">{detail}</span>
      </figcaption>
      <canvas
        ref={ref}
        role="img"
        tabIndex={0}
        aria-label={t('grid', { name })}
        style={{ width, height: 2 * MARGIN + Math.round(arrangement.rows * cellHeight) }}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
        onKeyDown={onKeyDown}
      />
    </figure>
  );
}
