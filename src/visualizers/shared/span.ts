// The part of an axis that is on screen.

export interface Span {
  readonly from: number;
  readonly to: number;
}

export function lengthOf({ from, to }: Span): number {
  return to - from;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/** The value at a share of the way along a span. */
export function valueAt(span: Span, share: number): number {
  return span.from + share * lengthOf(span);
}

export function shareOf(span: Span, value: number): number {
  return (value - span.from) / lengthOf(span);
}

/** A span of about `length` within 0 to `total`, with `value` at `share` of it if there is room. */
export function spanAround(value: number, share: number, length: number, total: number): Span {
  const kept = Math.min(length, total);
  const from = clamp(value - share * kept, 0, total - kept);
  return { from, to: from + kept };
}

export function panned(span: Span, share: number, total: number): Span {
  return spanAround(valueAt(span, share), 0, lengthOf(span), total);
}

/** Magnifies by `factor`, and keeps still what lies at `share` of the span. */
export function zoomed(
  span: Span,
  factor: number,
  share: number,
  total: number,
  shortest: number,
): Span {
  const length = Math.max(lengthOf(span) / factor, shortest);
  return spanAround(valueAt(span, share), share, length, total);
}

/** Moves a span as little as it takes to hold `inner`. */
export function revealing(span: Span, inner: Span, total: number): Span {
  if (inner.from < span.from) return spanAround(inner.from, 0, lengthOf(span), total);
  return inner.to > span.to ? spanAround(inner.to, 1, lengthOf(span), total) : span;
}
