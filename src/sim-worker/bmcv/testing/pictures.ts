// Repeatable pictures, and their comparison.
import {
  imageLayout,
  pictureOf,
  type ImageDataType,
  type ImageFormat,
  type Picture,
} from '../image-layout';
import { bandRow, bandsOf, copyPicture } from '../pixels/channel';

export function blank(
  format: ImageFormat,
  width: number,
  height: number,
  dataType: ImageDataType = '1N_BYTE',
): Picture {
  return pictureOf(imageLayout({ format, width, height, dataType }));
}

export function randomBytes(count: number, seed = 1): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let at = 0, state = seed; at < count; at++) {
    state = Math.imul(state, 1103515245) + 12345;
    bytes[at] = state >>> 16;
  }
  return bytes;
}

export function noise(format: ImageFormat, width: number, height: number, seed = 1): Picture {
  const layout = imageLayout({ format, width, height, dataType: '1N_BYTE' });
  return pictureOf(layout, randomBytes(layout.bytes, seed));
}

/** Smooth, with corners everywhere. `shift` moves it to the right and down. */
export function waves(
  format: ImageFormat,
  width: number,
  height: number,
  shift = { x: 0, y: 0 },
): Picture {
  const picture = blank(format, width, height);
  bandsOf(picture).forEach((band, index) => {
    for (let row = 0; row < band.rows; row++) {
      const y = row - shift.y;
      const level = (_: number, at: number): number => {
        const x = Math.floor(at / band.stepBytes) - shift.x;
        const phase = index + (at % band.stepBytes);
        return 128 + 55 * Math.sin(x / 5 + y / 17 + phase) + 50 * Math.cos(y / 4 - x / 23);
      };
      bandRow(band, row).set(bandRow(band, row).map(level));
    }
  });
  return picture;
}

/** The same pixels, with `extraBytes` of noise after each row. */
export function padded(picture: Picture, extraBytes = 8): Picture {
  const layout = imageLayout(
    picture.layout,
    picture.layout.planes.map((plane) => plane.rowBytes + extraBytes),
  );
  const result = pictureOf(layout, randomBytes(layout.bytes, 7));
  copyPicture(picture, result);
  return result;
}

/** The planes end to end, without padding. */
export function tightBytes(picture: Picture): Uint8Array {
  const layout = imageLayout(picture.layout);
  const bytes = new Uint8Array(layout.bytes);
  copyPicture(picture, pictureOf(layout, bytes));
  return bytes;
}

/** Infinite if the lengths differ. */
export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = a.length === b.length && a.length > 0 ? 0 : Infinity;
  for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  return largest;
}
