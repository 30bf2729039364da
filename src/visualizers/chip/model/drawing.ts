// What the scene is made of. Plain data: gl/ turns it into instances and `Labels` into text.
import { interpolateRgb } from 'd3';
import { cssColor } from '../../../state/colors';
import type { Point, Rect } from './rect';

export interface Box {
  readonly area: Rect;
  readonly bottom: number;
  readonly top: number;
  readonly color: string;
}

/** One of the threads along which data flows. */
export interface Strand {
  readonly from: Point;
  readonly to: Point;
  /** It leaves and arrives along this axis. */
  readonly axis: 'x' | 'z';
  readonly color: string;
  /** How far along it its arrowhead is, from 0 to 1; without one it has none. */
  readonly arrowAt?: number;
}

export interface Label {
  readonly text: string;
  /** Quieter text after it, shown where the whole fits in `room`. */
  readonly detail?: string;
  /** In units of the scene. */
  readonly room?: number;
  readonly at: Point;
  readonly kind: 'title' | 'name' | 'tick' | 'tag';
  /** Which point of the text lies on `at`, in shares of its size. */
  readonly anchor: readonly [number, number];
  /** Of labels that collide, the one with the higher rank stays. */
  readonly rank: number;
  /** It is left out while a unit of the scene takes fewer pixels than this. */
  readonly leastPixels?: number;
  /** The edge of a tag. */
  readonly color?: string;
}

export interface Drawing {
  readonly boxes: Box[];
  readonly strands: Strand[];
  readonly labels: Label[];
}

export const ANCHORS = {
  centre: [0.5, 0.5],
  left: [0, 0.5],
  right: [1, 0.5],
  above: [0.5, 1],
  aboveLeft: [0, 1],
  below: [0.5, 0],
} as const;

const tints = new Map<string, string>();

/** A colour thinned with that of the page's surface. */
export function tint(color: string, strength: number): string {
  const surface = cssColor('--surface');
  const key = color + surface + strength;
  let mixed = tints.get(key);
  if (!mixed) {
    mixed = interpolateRgb(surface, color)(strength);
    tints.set(key, mixed);
  }
  return mixed;
}
