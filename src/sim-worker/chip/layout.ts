// Address arithmetic: where element (n, c, h, w) of a tensor lives.
import type { LaneGeometry } from './chips';
import { bytesOf, type DType } from './dtype';

export interface Dim4 {
  readonly n: number;
  readonly c: number;
  readonly h: number;
  readonly w: number;
}

export const AXES = ['n', 'c', 'h', 'w'] as const;
export type Axis = (typeof AXES)[number];

/** In the order of PPL's `align_mode_t`. A free layout has strides that the user gave. */
export const LAYOUTS = ['continuous', 'aligned', 'compact', 'row-aligned', 'free'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** The elements that a tensor selects from some storage. */
export interface Region {
  readonly dtype: DType;
  readonly shape: Dim4;
  /** In elements. In LMEM the C stride leads to the same lane's next channel. */
  readonly stride: Dim4;
  /** From the start of the storage; a half for the upper element of a 4-bit pair. */
  readonly offsetBytes: number;
  /** The lane of channel 0. Always 0 outside LMEM. */
  readonly lane: number;
  /** Every channel reads channel 0, on its lane. */
  readonly repeatsChannel: boolean;
}

export interface LaneAddress {
  readonly lane: number;
  readonly offsetBytes: number;
}

export function dim4(n: number, c: number, h: number, w: number): Dim4 {
  return { n, c, h, w };
}

export function divUp(value: number, divisor: number): number {
  return Math.ceil(value / divisor);
}

export function alignUp(value: number, multiple: number): number {
  return divUp(value, multiple) * multiple;
}

export function elementCount(shape: Dim4): number {
  return shape.n * shape.c * shape.h * shape.w;
}

export function sameDim4(a: Dim4, b: Dim4): boolean {
  return a.n === b.n && a.c === b.c && a.h === b.h && a.w === b.w;
}

export function formatDim4({ n, c, h, w }: Dim4): string {
  return `[${n}, ${c}, ${h}, ${w}]`;
}

/** The coordinates of the element at a row-major position. */
export function coordinatesOf(position: number, shape: Dim4): Dim4 {
  const row = Math.floor(position / shape.w);
  const plane = Math.floor(row / shape.h);
  return dim4(Math.floor(plane / shape.c), plane % shape.c, row % shape.h, position % shape.w);
}

export function euElements(geometry: LaneGeometry, dtype: DType): number {
  return geometry.euBytes / bytesOf(dtype);
}

export function channelsPerLane(geometry: LaneGeometry, channels: number, lane: number): number {
  return divUp(lane + channels, geometry.laneCount);
}

export function continuousStride({ c, h, w }: Dim4): Dim4 {
  return dim4(c * h * w, h * w, w, 1);
}

/** The strides of an LMEM tensor that starts on `lane`. A free layout defaults to aligned. */
export function localStride(
  geometry: LaneGeometry,
  layout: Layout,
  dtype: DType,
  shape: Dim4,
  lane = 0,
): Dim4 {
  if (layout === 'continuous') return continuousStride(shape);
  const eu = euElements(geometry, dtype);
  const h = layout === 'row-aligned' ? alignUp(shape.w, eu) : shape.w;
  const c = layout === 'compact' ? shape.h * h : alignUp(shape.h * h, eu);
  return dim4(c * channelsPerLane(geometry, shape.c, lane), c, h, 1);
}

/** The bytes that a block reserves on every lane. */
export function blockBytesPerLane(
  geometry: LaneGeometry,
  layout: Layout,
  dtype: DType,
  shape: Dim4,
): number {
  const stride = localStride(geometry, layout, dtype, shape);
  return alignUp(shape.n * stride.n * bytesOf(dtype), geometry.euBytes);
}

/** Where an element lives. Global memory and L2 behave as a single lane: pass 1. */
export function addressOf(region: Region, at: Dim4, laneCount: number): LaneAddress {
  const { stride } = region;
  const channel = region.lane + (region.repeatsChannel ? 0 : at.c);
  const row = Math.floor(channel / laneCount);
  const elements = at.n * stride.n + row * stride.c + at.h * stride.h + at.w * stride.w;
  return {
    lane: channel - row * laneCount,
    offsetBytes: region.offsetBytes + elements * bytesOf(region.dtype),
  };
}

/** The offset just past a region's last byte. Strides must not be negative. */
export function endBytes(region: Region, laneCount: number): number {
  const { n, c, h, w } = region.shape;
  const last = addressOf(region, dim4(n - 1, c - 1, h - 1, w - 1), laneCount);
  return last.offsetBytes + bytesOf(region.dtype);
}

/** Receives `count` elements, `step` apart from element `start` of `lane`, and their row-major position. */
export type RunVisitor = (
  lane: number,
  start: number,
  count: number,
  step: number,
  position: number,
) => void;

/** Walks a region in row-major order, in the longest evenly spaced runs that stay in one channel. */
export function forEachRun(region: Region, laneCount: number, visit: RunVisitor): void {
  const { shape, stride } = region;
  const wholePlane = shape.w === 1 || stride.h === shape.w * stride.w;
  const runCount = wholePlane ? 1 : shape.h;
  const count = wholePlane ? shape.h * shape.w : shape.w;
  const step = shape.w > 1 ? stride.w : shape.h > 1 ? stride.h : 1;
  const base = region.offsetBytes / bytesOf(region.dtype);
  let position = 0;
  for (let n = 0; n < shape.n; n++) {
    for (let c = 0; c < shape.c; c++) {
      const channel = region.lane + (region.repeatsChannel ? 0 : c);
      const row = Math.floor(channel / laneCount);
      const start = base + n * stride.n + row * stride.c;
      for (let run = 0; run < runCount; run++) {
        visit(channel - row * laneCount, start + run * stride.h, count, step, position);
        position += count;
      }
    }
  }
}
