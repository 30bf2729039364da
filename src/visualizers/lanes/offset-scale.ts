// Maps a lane's offsets to shares of an axis. A lane is mostly empty and a tensor may take a
// four-thousandth of it, so by default free space is squeezed and small tensors are widened.
import { scaleLinear } from 'd3';
import { sum } from '../../sim-worker/analysis/collections';
import type { Span } from '../shared/span';

/** As shares of what all tensors take together. */
const NARROWEST_TENSOR = 1 / 11;
const WIDEST_GAP = 1 / 60;

export interface Segment extends Span {
  readonly isFree: boolean;
  /** Free bytes that are drawn much narrower than they are. */
  readonly isSqueezed: boolean;
}

export interface OffsetScale {
  readonly totalBytes: number;
  /** The scale is linear within each. */
  readonly segments: readonly Segment[];
  shareOf(offsetBytes: number): number;
  offsetAt(share: number): number;
}

export function offsetScale(
  used: readonly Span[],
  laneBytes: number,
  toScale: boolean,
): OffsetScale {
  const depthChanges = new Map([0, laneBytes].map((edge) => [edge, 0]));
  for (const { from, to } of used) {
    depthChanges.set(from, (depthChanges.get(from) ?? 0) + 1);
    depthChanges.set(to, (depthChanges.get(to) ?? 0) - 1);
  }
  const edges = [...depthChanges.keys()].sort((a, b) => a - b);
  const totalBytes = edges[edges.length - 1];
  let depth = 0;
  const parts = edges.slice(1).map((to, at) => {
    depth += depthChanges.get(edges[at]) ?? 0;
    return { from: edges[at], to, isFree: depth === 0 };
  });
  const usedBytes = sum(parts, ({ from, to, isFree }) => (isFree ? 0 : to - from));
  const weights = parts.map(({ from, to, isFree }) => {
    if (toScale || usedBytes === 0) return to - from;
    if (isFree) return Math.min(to - from, usedBytes * WIDEST_GAP);
    const widening = used
      .filter((span) => span.from <= from && to <= span.to)
      .reduce(
        (most, span) => Math.max(most, (usedBytes * NARROWEST_TENSOR) / (span.to - span.from)),
        1,
      );
    return (to - from) * widening;
  });
  const totalWeight = sum(weights, (weight) => weight);
  let reached = 0;
  const scale = scaleLinear(edges, [
    0,
    ...weights.map((weight) => (reached += weight) / totalWeight),
  ]);
  return {
    totalBytes,
    segments: parts.map((part, at) => ({
      ...part,
      isSqueezed: 2 * weights[at] < part.to - part.from,
    })),
    shareOf: scale,
    offsetAt: scale.invert,
  };
}
