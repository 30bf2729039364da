// Text as the strokes of the Hershey Simplex font.
import { futural } from 'hersheytext/hersheytext.min.json';
import type { Point } from './channel';
import type { Segment } from './draw';

const FIRST_GLYPH = '!'.charCodeAt(0);
const SPACE_WIDTH = 16;
/** The font's y runs downwards, with capitals from 1 to here. */
const BASELINE = 22;

/** The package keeps only the distance from a glyph's centre to its right side; these are lopsided. */
const WIDTH_CORRECTIONS: Readonly<Record<string, number>> = {
  L: 3,
  'F,.:;': 2,
  BDEKPRbkpr: 1,
  CGadghnoqsuxz: -1,
  ft: -2,
};

function widthOf(code: number, halfWidth: number): number {
  const lopsided = Object.keys(WIDTH_CORRECTIONS).find((group) =>
    group.includes(String.fromCharCode(code)),
  );
  return 2 * halfWidth + (lopsided ? WIDTH_CORRECTIONS[lopsided] : 0);
}

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** `origin` is the left end of the baseline. A byte that is not printable ASCII becomes `?`. */
export function textStrokes(text: Uint8Array, origin: Point, scale: number): Segment[] {
  const segments: Segment[] = [];
  let advance = 0;
  for (const byte of text) {
    const code = isPrintable(byte) ? byte : '?'.charCodeAt(0);
    if (code < FIRST_GLYPH) {
      advance += SPACE_WIDTH;
      continue;
    }
    const { d: path, o: halfWidth } = futural.chars[code - FIRST_GLYPH];
    for (const stroke of path.split('M').slice(1)) {
      const points = [...stroke.matchAll(/(-?\d+),(-?\d+)/g)].map(([, x, y]) => ({
        x: Math.round(origin.x + (advance + Number(x)) * scale),
        y: Math.round(origin.y + (Number(y) - BASELINE) * scale),
      }));
      for (let i = 1; i < points.length; i++) segments.push([points[i - 1], points[i]]);
    }
    advance += widthOf(code, Number(halfWidth));
  }
  return segments;
}
