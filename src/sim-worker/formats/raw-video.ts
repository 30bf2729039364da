// Raw frames have no header, so their name must give the size: `street_1280x720.nv12`.
import { Fault } from '../run/diagnostic';

export interface RgbPicture {
  readonly width: number;
  readonly height: number;
  /** R, G and B of each pixel, row by row. */
  readonly rgb: Uint8Array;
}

interface RawFormat {
  readonly bytes: number;
  /** The offsets of a pixel's Y, U and V. */
  offsets(x: number, y: number): readonly [number, number, number];
}

function rawFormats(width: number, height: number): Record<string, RawFormat> {
  const [area, half] = [width * height, Math.ceil(width / 2)];
  const quarter = half * Math.ceil(height / 2);
  const subsampled = (u: number, v: number, step: number): RawFormat => ({
    bytes: area + 2 * quarter,
    offsets(x, y) {
      const at = area + step * ((y >> 1) * half + (x >> 1));
      return [y * width + x, at + u, at + v];
    },
  });
  const paired = (luma: number, u: number): RawFormat => ({
    bytes: 4 * half * height,
    offsets(x, y) {
      const at = 4 * (y * half + (x >> 1));
      return [at + luma + 2 * (x & 1), at + u, at + u + 2];
    },
  });
  const planar = (columns: number, shift: number): RawFormat => ({
    bytes: area + 2 * columns * height,
    offsets(x, y) {
      const at = area + y * columns + (x >> shift);
      return [y * width + x, at, at + columns * height];
    },
  });
  const i420 = subsampled(0, quarter, 1);
  return {
    nv12: subsampled(0, 1, 2),
    nv21: subsampled(1, 0, 2),
    yv12: subsampled(quarter, 0, 1),
    yuyv: paired(0, 1),
    yuy2: paired(0, 1),
    uyvy: paired(1, 0),
    yuv422p: planar(half, 1),
    yuv444p: planar(width, 0),
    i420,
    yuv420p: i420,
    // Last, because a name such as `frame_nv12.yuv` has both.
    yuv: i420,
  };
}

function formatNameIn(name: string): string | undefined {
  const words = name
    .replace(/^.*\//, '')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  return Object.keys(rawFormats(0, 0)).find((format) => words.includes(format));
}

export function isRawVideoName(name: string): boolean {
  return formatNameIn(name) !== undefined;
}

/** The first frame, read as limited-range BT.601. */
export function decodeRawVideo(bytes: Uint8Array, name: string): RgbPicture {
  const formatName = formatNameIn(name) ?? 'yuv';
  const [width, height] = (/(\d+)[x×](\d+)[^/]*$/i.exec(name) ?? []).slice(1).map(Number);
  if (!(width > 0 && height > 0)) {
    const example = `frame_1280x720.${formatName}`;
    throw new Fault(
      'bad-file',
      `'${name}' is raw video, so its name must hold its size, as in ${example}`,
    );
  }
  const format = rawFormats(width, height)[formatName];
  if (bytes.length === 0 || bytes.length % format.bytes !== 0) {
    const frame = `a ${width}x${height} frame of ${formatName} has ${format.bytes}`;
    throw new Fault('bad-file', `'${name}' has ${bytes.length} bytes, but ${frame}`);
  }
  const rgb = new Uint8ClampedArray(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [atY, atU, atV] = format.offsets(x, y);
      const [luma, u, v] = [1.164384 * (bytes[atY] - 16), bytes[atU] - 128, bytes[atV] - 128];
      rgb[at++] = luma + 1.596027 * v;
      rgb[at++] = luma - 0.391762 * u - 0.812968 * v;
      rgb[at++] = luma + 2.017232 * u;
    }
  }
  return { width, height, rgb: new Uint8Array(rgb.buffer) };
}
