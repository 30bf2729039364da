import { useEffect, useState } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { lengthOf, panned, shareOf, spanAround, zoomed, type Span } from './span';

const SHORTEST_SPAN_CYCLES = 8;
/** What is fitted takes this share of the width. */
const FITTED_SHARE = 0.6;

export interface TimeWindow {
  readonly span: Span;
  pan(share: number): void;
  /** Without a share, the cursor stays still. */
  zoom(factor: number, share?: number): void;
  showAll(): void;
  fit(inner: Span): void;
}

/** The cycles that a view shows. It turns a page when the cursor leaves it. */
export function useTimeWindow(run: Run): TimeWindow {
  const total = Math.max(run.cycles, 1);
  const [span, setSpan] = useState<Span>({ from: 0, to: total });
  useEffect(
    () =>
      useCursor.subscribe(({ cycle, playing }, before) => {
        if (cycle === before.cycle || (cycle >= span.from && cycle <= span.to)) return;
        setSpan(spanAround(cycle, playing ? 0.05 : 0.5, lengthOf(span), total));
      }),
    [span, total],
  );
  return {
    span,
    pan: (share) => setSpan((now) => panned(now, share, total)),
    zoom: (factor, share) =>
      setSpan((now) => {
        const atCursor = shareOf(now, useCursor.getState().cycle);
        const still = share ?? (atCursor >= 0 && atCursor <= 1 ? atCursor : 0.5);
        return zoomed(now, factor, still, total, SHORTEST_SPAN_CYCLES);
      }),
    showAll: () => setSpan({ from: 0, to: total }),
    fit(inner) {
      const length = Math.max(lengthOf(inner) / FITTED_SHARE, SHORTEST_SPAN_CYCLES);
      setSpan(spanAround((inner.from + inner.to) / 2, 0.5, length, total));
    },
  };
}
