// Where each part of the timeline lies on its canvas.
import type { Run } from '../../sim-worker/run/run';
import { contains, type Rect } from '../shared/paint';
import { shareOf, valueAt, type Span } from '../shared/span';
import { positionAt, tracksOf, type Track } from '../shared/tracks';
import type { Size } from '../shared/use-canvas';
import type { Point } from '../shared/use-gestures';
import { phasesOf } from './phases';

const RULER_HEIGHT = 18;
const PHASE_HEIGHT = 16;
const TALLEST_TRACK = 44;
const RIGHT_MARGIN = 10;
/** Tracks lower than this have no text of their own. */
export const LOWEST_LABELLED_TRACK = 13;

export interface Row extends Rect {
  readonly track: Track;
}

export interface Geometry {
  readonly span: Span;
  readonly ruler: Rect;
  /** The band for the phases of pipelined loops; its height is 0 if there is none. */
  readonly band: Rect;
  readonly plot: Rect;
  readonly rows: readonly Row[];
  readonly hasSeveralCores: boolean;
}

function gutterWidth(width: number): number {
  return width < 560 ? 56 : 92;
}

export function geometryOf(run: Run, size: Size, span: Span, core: number | undefined): Geometry {
  const tracks = tracksOf(run).filter((track) => core === undefined || track.core === core);
  const cores = [...new Set(tracks.map((track) => track.core))];
  const x = gutterWidth(size.width);
  const width = Math.max(size.width - x - RIGHT_MARGIN, 1);
  const bandHeight = phasesOf(run)[cores[0]] ? PHASE_HEIGHT : 0;
  const top = RULER_HEIGHT + bandHeight + 2;
  const plot = { x, y: top, width, height: Math.max(size.height - top - 2, 1) };
  const coreGap = cores.length > 1 ? 2 : 0;
  const pitch = Math.min(
    (plot.height - coreGap * (cores.length - 1)) / tracks.length,
    TALLEST_TRACK,
  );
  const gap = pitch >= 24 ? 4 : pitch >= 8 ? 1 : 0;
  const rows = tracks.map((track, index) => {
    const y = top + index * pitch + cores.indexOf(track.core) * coreGap;
    return {
      track,
      x,
      width,
      y: Math.round(y),
      height: Math.round(y + pitch) - Math.round(y) - gap,
    };
  });
  return {
    span,
    ruler: { x, y: 0, width, height: RULER_HEIGHT },
    band: { x, y: RULER_HEIGHT, width, height: bandHeight },
    plot,
    rows,
    hasSeveralCores: cores.length > 1,
  };
}

export function xOf({ plot, span }: Geometry, cycle: number): number {
  return plot.x + shareOf(span, cycle) * plot.width;
}

export function cycleAt({ plot, span }: Geometry, x: number): number {
  return valueAt(span, (x - plot.x) / plot.width);
}

/** The part of `row` between two cycles, cut off a little outside the plot. */
export function rectOf(geometry: Geometry, row: Rect, start: number, end: number): Rect {
  const x = Math.max(xOf(geometry, start), row.x - 4);
  const right = Math.min(xOf(geometry, end), row.x + row.width + 4);
  return { x, y: row.y, width: right - x, height: row.height };
}

/** An instruction, or the gap before `position`. */
export interface Hit {
  readonly track: Track;
  readonly position: number;
  readonly isGap: boolean;
}

export function hitAt(geometry: Geometry, { x, y }: Point): Hit | undefined {
  const track = geometry.rows.find((row) => contains(row, x, y))?.track;
  if (!track) return undefined;
  const exact = positionAt(track, cycleAt(geometry, x));
  if (track.starts[exact] <= cycleAt(geometry, x)) return { track, position: exact, isGap: false };
  // An instruction narrower than a pixel must still be easy to hit.
  const near = positionAt(track, cycleAt(geometry, x - 2));
  const isNear = track.starts[near] <= cycleAt(geometry, x + 2);
  return { track, position: isNear ? near : exact, isGap: !isNear };
}
