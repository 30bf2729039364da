// Boxes, lines, mosaics and watermarks, drawn in place on pictures of unsigned bytes.
import type { Picture } from '../image-layout';
import {
  channelsOf,
  clamp,
  clipRect,
  fillChannel,
  findChannel,
  placeStart,
  rowStart,
  type Channel,
  type Point,
  type Rect,
} from './channel';
import type { Triple } from './colour';
import { colourChannels, fillRect } from './vpp';

/** An RGB colour as the values of the picture's channels: limited-range BT.601 on YUV and grey. */
export function inkFor({ layout }: Picture, [r, g, b]: Triple): Triple {
  if (layout.family === 'rgb') return [r, g, b];
  return [
    Math.trunc(0.257 * r + 0.504 * g + 0.098 * b + 16),
    Math.trunc(-0.148 * r - 0.291 * g + 0.439 * b + 128),
    Math.trunc(0.439 * r - 0.368 * g - 0.071 * b + 128),
  ];
}

export function fillClipped(picture: Picture, rect: Rect, colour: Triple): void {
  fillRect(picture, clipRect(rect, picture.layout), inkFor(picture, colour));
}

export function growRect({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** A frame of `lineWidth` just inside `outer`, clipped to the picture. */
export function drawFrame(picture: Picture, outer: Rect, lineWidth: number, colour: Triple): void {
  const width = Math.min(lineWidth, outer.width);
  const height = Math.min(lineWidth, outer.height);
  const sides = [
    { ...outer, height },
    { ...outer, y: outer.y + outer.height - height, height },
    { ...outer, width },
    { ...outer, x: outer.x + outer.width - width, width },
  ];
  for (const side of sides) fillClipped(picture, side, colour);
}

export type Segment = readonly [Point, Point];

/** Bresenham's lines with a square pen. Ends outside the picture are moved onto its edge. */
export function drawLines(
  picture: Picture,
  segments: readonly Segment[],
  colour: Triple,
  thickness: number,
): void {
  const { layout } = picture;
  const channels = colourChannels(picture);
  const ink = inkFor(picture, colour);
  const reach = thickness >> 1;
  const dot = (x: number, y: number): void => {
    const pen = clipRect(
      { x: x - reach, y: y - reach, width: thickness, height: thickness },
      layout,
    );
    channels.forEach((channel, index) => fillChannel(channel, pen, ink[index]));
  };
  const inside = ({ x, y }: Point): Point => ({
    x: clamp(x, 0, layout.width - 1),
    y: clamp(y, 0, layout.height - 1),
  });
  for (const segment of segments) {
    const [from, to] = segment.map(inside);
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
    for (let step = 0; step <= steps; step++) {
      dot(
        from.x + Math.round(((to.x - from.x) * step) / steps),
        from.y + Math.round(((to.y - from.y) * step) / steps),
      );
    }
  }
}

export const MOSAIC_BLOCK = 8;

/**
 * Fills each block of `rect` with its top-left pixel. The library shrinks the area in its own format
 * and enlarges it again, so subsampled chroma has blocks twice the size.
 */
export function drawMosaic(picture: Picture, rect: Rect): void {
  const end = { width: rect.x + rect.width, height: rect.y + rect.height };
  for (const channel of channelsOf(picture)) {
    const [width, height] = [MOSAIC_BLOCK << channel.shiftX, MOSAIC_BLOCK << channel.shiftY];
    for (let y = rect.y; y < end.height; y += height) {
      for (let x = rect.x; x < end.width; x += width) {
        const value =
          channel.bytes[rowStart(channel, y) + (x >> channel.shiftX) * channel.stepBytes];
        fillChannel(channel, clipRect({ x, y, width, height }, end), value);
      }
    }
  }
}

type Field = (x: number, y: number) => number;

function blend(channel: Channel, place: Rect, opacityAt: Field, valueAt: Field): void {
  const { bytes, stepBytes, shiftX, shiftY } = channel;
  for (let y = 0; y < place.height; y += 1 << shiftY) {
    let at = placeStart(channel, place, y);
    for (let x = 0; x < place.width; x += 1 << shiftX, at += stepBytes) {
      bytes[at] += Math.round((valueAt(x, y) - bytes[at]) * opacityAt(x, y));
    }
  }
}

export interface Bitmap {
  readonly bytes: Uint8Array;
  readonly pitchBytes: number;
  /** One bit a pixel, lowest bit first, instead of one byte of opacity. */
  readonly binary: boolean;
}

export function drawWatermark(picture: Picture, place: Rect, bitmap: Bitmap, colour: Triple): void {
  const { bytes, pitchBytes, binary } = bitmap;
  const opacityAt: Field = binary
    ? (x, y) => (bytes[y * pitchBytes + (x >> 3)] >> (x & 7)) & 1
    : (x, y) => bytes[y * pitchBytes + x] / 256;
  const ink = inkFor(picture, colour);
  colourChannels(picture).forEach((channel, index) =>
    blend(channel, place, opacityAt, () => ink[index]),
  );
}

/** Blends the top-left corner of an ARGB or ABGR picture over `place`. */
export function drawOverlay(picture: Picture, place: Rect, overlay: Picture): void {
  const [r, g, b, a] = [...'RGBA'].flatMap((name): Field | [] => {
    const channel = findChannel(overlay, name);
    return channel ? (x, y) => channel.bytes[rowStart(channel, y) + x * channel.stepBytes] : [];
  });
  colourChannels(picture).forEach((channel, index) =>
    blend(
      channel,
      place,
      (x, y) => a(x, y) / 255,
      (x, y) => inkFor(picture, [r(x, y), g(x, y), b(x, y)])[index],
    ),
  );
}
