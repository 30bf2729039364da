// The rotation that a camera notes beside its pixels. The JPEG decoder applies it by itself.
import type { RgbPicture } from './raw-video';

/** The EXIF chunk of a PNG or WebP file, which their decoders pass over. */
export function exifChunk(bytes: Uint8Array, isPng: boolean): Uint8Array | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const textAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  for (let at = isPng ? 8 : 12; at + 8 <= bytes.length;) {
    const size = isPng ? view.getUint32(at) : view.getUint32(at + 4, true);
    if (textAt(isPng ? at + 4 : at).toUpperCase() === 'EXIF') {
      return Uint8Array.from(
        bytes.subarray(at + (textAt(at + 8) === 'Exif' ? 14 : 8), at + 8 + size),
      );
    }
    at += 8 + size + (isPng ? 4 : size % 2);
  }
  return undefined;
}

/** The value of tag 274 in the first directory; 1 means upright. */
export function orientationIn(exif: Uint8Array): number {
  const view = new DataView(exif.buffer);
  const isLittleEndian = exif[0] === 0x49;
  const directory = exif.length < 8 ? Infinity : view.getUint32(4, isLittleEndian);
  const count = directory + 2 > exif.length ? 0 : view.getUint16(directory, isLittleEndian);
  for (let i = 0, at = directory + 2; i < count && at + 12 <= exif.length; i++, at += 12) {
    if (view.getUint16(at, isLittleEndian) === 274) return view.getUint16(at + 8, isLittleEndian);
  }
  return 1;
}

export function upright(picture: RgbPicture, orientation: number): RgbPicture {
  if (orientation < 2 || orientation > 8) return picture;
  const isSideways = orientation >= 5;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = isSideways
    ? [picture.height, picture.width]
    : [picture.width, picture.height];
  const rgb = new Uint8Array(picture.rgb.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = isSideways ? y : x;
      const row = isSideways ? x : y;
      const from =
        (flipsY ? picture.height - 1 - row : row) * picture.width +
        (flipsX ? picture.width - 1 - column : column);
      for (let k = 0; k < 3; k++) rgb[to++] = picture.rgb[3 * from + k];
    }
  }
  return { width, height, rgb };
}
