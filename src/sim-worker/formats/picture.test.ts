// The files were written by Pillow: 33 x 17 pixels, in quadrants of red, green, blue and white
// (transparent, where there is alpha). Those named `turned` are stored sideways, with EXIF.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { decodePicture } from './picture';

const FOLDER = path.join(import.meta.dirname, 'test-pictures');
const read = (name: string) => new Uint8Array(readFileSync(path.join(FOLDER, name)));
const COLOURS = [200, 30, 30, 30, 200, 30, 30, 30, 200, 255, 255, 255];
const GREYS = [81, 130, 49, 255].flatMap((level) => [level, level, level]);

test.each(readdirSync(FOLDER))('%s is read upright and in its colours', (name) => {
  const { width, height, rgb } = decodePicture(read(name), name);
  expect([width, height]).toEqual([33, 17]);
  const corners = [3 * 33 + 4, 3 * 33 + 28, 14 * 33 + 4, 14 * 33 + 28];
  const got = corners.flatMap((pixel) => [...rgb.subarray(3 * pixel, 3 * pixel + 3)]);
  const want = name.startsWith('grey') ? GREYS : COLOURS;
  const tolerance = /jpg|lossy/.test(name) ? 6 : 0;
  expect(got.map((level, i) => (Math.abs(level - want[i]) <= tolerance ? want[i] : level))).toEqual(
    want,
  );
});

// BT.601 puts pure red at Y 81, U 90, V 240.
test.each([
  ['a_2x2.nv12', [81, 81, 81, 81, 90, 240]],
  ['a_2x2_NV21.yuv', [81, 81, 81, 81, 240, 90]],
  ['clips/2x2.yuv', [81, 81, 81, 81, 90, 240, 0, 0, 0, 0, 0, 0]],
  ['a_2x1.yuyv', [81, 90, 81, 240]],
  ['a_1x1_yuv444p.bin', [81, 90, 240]],
])('%s is red', (name, bytes) => {
  expect([...decodePicture(Uint8Array.from(bytes), name).rgb.subarray(-3)]).toEqual([254, 0, 0]);
});

test.each([
  ['frame.nv12', new Uint8Array(6), 'must hold its size'],
  ['a_2x2.nv12', new Uint8Array(7), 'has 7 bytes'],
  ['notes.png', new TextEncoder().encode('hello'), 'is not a PNG'],
  ['cut.png', read('rgb.png').subarray(0, 60), 'cannot be read'],
  ['cut.jpg', read('turned.jpg').subarray(0, 300), 'cannot be read'],
  ['cut.webp', read('lossy.webp').subarray(0, 60), 'cannot be read'],
  ['cut.bmp', read('rgb.bmp').subarray(0, 600), 'cannot be read'],
])('%s is refused with the cause', (name, bytes, cause) => {
  expect(() => decodePicture(bytes, name)).toThrow(cause);
});
