// Where lanes and offsets lie on the map's canvas.
import type { LaneAddress } from '../../sim-worker/chip/layout';
import type { Rect } from '../shared/paint';
import { clamp, lengthOf, shareOf, spanAround, valueAt, type Span } from '../shared/span';
import type { Size } from '../shared/use-canvas';
import type { Point } from '../shared/use-gestures';
import type { OffsetScale } from './offset-scale';

const TALLEST_LANE = 34;
/** A canvas lower than this does without the picture of the whole lane. */
const LOWEST_WITH_STRIP = 300;
export const HEADER_HEIGHT = 34;

export interface Viewport {
  /** In shares of the offset scale. */
  readonly across: Span;
  readonly firstLane: number;
}

export const WHOLE_MEMORY: Viewport = { across: { from: 0, to: 1 }, firstLane: 0 };

export interface MapGeometry {
  readonly scale: OffsetScale;
  readonly across: Span;
  readonly lanes: Span;
  /** The offsets that are on screen. */
  readonly offsets: Span;
  /** One whole lane, to scale. */
  readonly strip: Rect | undefined;
  readonly plot: Rect;
}

/** Lanes grow more slowly than offsets, and stop when two lines of text fit. */
export function visibleLaneCount(across: Span, plot: Rect, laneCount: number): number {
  return Math.min(
    Math.max(laneCount * Math.sqrt(lengthOf(across)), plot.height / TALLEST_LANE),
    laneCount,
  );
}

export function mapGeometry(
  size: Size,
  scale: OffsetScale,
  viewport: Viewport,
  laneCount: number,
): MapGeometry {
  const isNarrow = size.width < 560;
  const x = isNarrow ? 34 : 46;
  const width = Math.max(size.width - x - (isNarrow ? 8 : 14), 1);
  const strip = size.height >= LOWEST_WITH_STRIP ? { x, y: 22, width, height: 14 } : undefined;
  const y = (strip ? 54 : 2) + HEADER_HEIGHT;
  const plot = { x, y, width, height: Math.max(size.height - y - 36, 1) };
  const { across, firstLane } = viewport;
  const lanes = spanAround(firstLane, 0, visibleLaneCount(across, plot, laneCount), laneCount);
  const offsets = { from: scale.offsetAt(across.from), to: scale.offsetAt(across.to) };
  return { scale, across, lanes, offsets, strip, plot };
}

export function xOf({ plot, across, scale }: MapGeometry, offsetBytes: number): number {
  return plot.x + shareOf(across, scale.shareOf(offsetBytes)) * plot.width;
}

export function yOf({ plot, lanes }: MapGeometry, lane: number): number {
  return plot.y + shareOf(lanes, lane) * plot.height;
}

export function addressAt(
  { plot, across, lanes, scale }: MapGeometry,
  { x, y }: Point,
): LaneAddress {
  return {
    lane: Math.floor(valueAt(lanes, (y - plot.y) / plot.height)),
    offsetBytes: scale.offsetAt(valueAt(across, (x - plot.x) / plot.width)),
  };
}

/** Cut off a little outside the plot, and never too narrow to see. */
export function rectOf(geometry: MapGeometry, lanes: Span, from: number, to: number): Rect {
  const { plot } = geometry;
  const [left, right] = [from, to].map((offset) =>
    clamp(Math.round(xOf(geometry, offset)), plot.x - 8, plot.x + plot.width + 8),
  );
  const [top, bottom] = [lanes.from, lanes.to].map((lane) => Math.round(yOf(geometry, lane)));
  return { x: left, y: top, width: Math.max(right - left, 1), height: bottom - top };
}

export function isOnScreen({ offsets }: MapGeometry, address: number, bytes: number): boolean {
  return address < offsets.to && address + bytes > offsets.from;
}

export function pixelsPerByte(geometry: MapGeometry, address: number, bytes: number): number {
  return (xOf(geometry, address + bytes) - xOf(geometry, address)) / bytes;
}
