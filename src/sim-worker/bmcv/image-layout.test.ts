import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  IMAGE_DATA_TYPES,
  IMAGE_FORMATS,
  imageLayout,
  locatePixel,
  pictureOf,
  sampleOffset,
  type ImageFormat,
} from './image-layout';
import { blank } from './testing/pictures';
import { toRgba } from './to-rgba';

const layoutOf = (format: ImageFormat, strides?: number[]) =>
  imageLayout({ format, dataType: '1N_BYTE', width: 5, height: 3 }, strides);

test.each<[ImageFormat, string]>([
  ['YUV420P', 'Y 5x3, U 3x2, V 3x2'],
  ['NV21', 'Y 5x3, VU 6x2'],
  ['NV24', 'Y 5x3, UV 6x3'],
  ['BGR_PLANAR', 'BGR 5x9'],
  ['YUV422_UYVY', 'UYVY 10x3'],
  ['RGBYP_PLANAR', 'R 5x3, G 5x3, B 5x3, Y 5x3'],
])('the planes of %s', (format, expected) => {
  const planes = layoutOf(format).planes.map(
    ({ name, rowBytes, rows }) => `${name} ${rowBytes}x${rows}`,
  );
  expect(planes.join(', ')).toBe(expected);
});

test.each<[ImageFormat, number[], string]>([
  ['NV12', [8, 16], 'Y 0:19, U 1:18, V 1:19'],
  ['BGR_PLANAR', [8], 'B 0:19, G 0:43, R 0:67'],
  ['ABGR_PACKED', [20], 'B 0:52, G 0:53, R 0:54, A 0:55'],
  ['YUV422_YVYU', [10], 'Y 0:26, V 0:25, U 0:27'],
])('where pixel (3, 2) of %s lies', (format, strides, expected) => {
  const places = locatePixel(layoutOf(format, strides), 3, 2);
  expect(
    places.map(({ name, plane, offsetBytes }) => `${name} ${plane}:${offsetBytes}`).join(', '),
  ).toBe(expected);
});

test('the samples of an even-sized image fill its planes exactly once', () => {
  const side = fc.integer({ min: 1, max: 5 }).map((half) => 2 * half);
  const format = fc.constantFrom(...IMAGE_FORMATS);
  const shapes = fc.record({
    format,
    dataType: fc.constantFrom(...IMAGE_DATA_TYPES),
    width: side,
    height: side,
  });
  const property = fc.property(shapes, (shape) => {
    const { components, planes, bytes, elementBytes } = imageLayout(shape);
    const offsets = components.flatMap((component) =>
      Array.from({ length: component.columns * component.rows }, (_, at) => {
        const [x, y] = [at % component.columns, Math.floor(at / component.columns)];
        return (
          planes[component.plane].offsetBytes +
          sampleOffset(component, x << component.shiftX, y << component.shiftY)
        );
      }),
    );
    expect(offsets.sort((a, b) => a - b)).toEqual(
      Array.from({ length: bytes / elementBytes }, (_, at) => at * elementBytes),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test.each<[ImageFormat, number[], number[]]>([
  ['BGR_PACKED', [10, 20, 30], [30, 20, 10]],
  ['GRAY', [77], [77, 77, 77]],
  ['NV21', [81, 240, 90], [254, 0, 0]],
  ['HSV180_PACKED', [60, 255, 200], [0, 200, 0]],
])('%s is shown in its colour', (format, bytes, rgb) => {
  const picture = pictureOf(
    imageLayout({ format, dataType: '1N_BYTE', width: 1, height: 1 }),
    Uint8Array.from(bytes),
  );
  expect([...toRgba(picture)]).toEqual([...rgb, 255]);
});

test('a normalised tensor is stretched from its least to its greatest value', () => {
  const picture = blank('GRAY', 3, 1, 'FLOAT32');
  picture.planes[0].set(new Uint8Array(Float32Array.of(-2, -1, 3).buffer));
  expect([...toRgba(picture)].filter((_, at) => at % 4 === 0)).toEqual([0, 51, 255]);
});
