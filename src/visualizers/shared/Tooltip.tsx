import { useLayoutEffect, useRef, type ReactElement, type RefObject } from 'react';
import { createPortal } from 'react-dom';
import type { Point } from './use-gestures';
import './views.css';

const OFFSET_PIXELS = 14;
const MARGIN_PIXELS = 6;

/** What a view says about the thing under the pointer. */
export interface Facts {
  readonly title: string;
  readonly color?: string;
  readonly rows: readonly (readonly [label: string, value: string])[];
  readonly note?: string;
}

interface TooltipProps {
  /** The element that `point` is measured in. */
  readonly within: RefObject<HTMLElement | null>;
  readonly point: Point;
  readonly facts: Facts;
}

/** Floats beside the pointer, above every pane and inside the window. */
export function Tooltip({ within, point, facts }: TooltipProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!ref.current || !within.current) return;
    const { left, top } = within.current.getBoundingClientRect();
    const beside = (at: number, size: number, room: number): number =>
      at + OFFSET_PIXELS + size + MARGIN_PIXELS <= room
        ? at + OFFSET_PIXELS
        : Math.max(at - OFFSET_PIXELS - size, MARGIN_PIXELS);
    const x = beside(left + point.x, ref.current.offsetWidth, innerWidth);
    const y = beside(top + point.y, ref.current.offsetHeight, innerHeight);
    ref.current.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  });
  return createPortal(
    <div ref={ref} className="view-tooltip" role="tooltip">
      <strong>
        {facts.color && <span className="swatch" style={{ background: facts.color }} />}
        {facts.title}
      </strong>
      <dl>
        {facts.rows.map(([label, value], index) => (
          <div key={index}>
            <dt>{label}</dt> <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {facts.note && <p>{facts.note}</p>}
    </div>,
    document.body,
  );
}

/** The same facts on one line, for a selection: a keyboard or a finger has no hover. */
export function FactLine({ facts }: { facts: Facts }): ReactElement {
  return (
    <span className="fact-line">
      <strong>
        {facts.color && <span className="swatch" style={{ background: facts.color }} />}
        {facts.title}
      </strong>{' '}
      {facts.rows.map(([label, value], index) => (
        <span key={index}>
          <span className="muted">{label}</span> {value}{' '}
        </span>
      ))}
      {facts.note && <span className="muted">{facts.note}</span>}
    </span>
  );
}
