import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { IMAGE_FORMATS, familyOf, type ImageFormat, type Picture } from '../image-layout';
import { matOf, openCv, type OpenCv } from '../testing/opencv';
import { blank, largestDifference, noise, padded, tightBytes } from '../testing/pictures';
import { samplerOf } from '../to-rgba';
import { laneOf, type Rect } from './channel';
import { applyMatrix, colourMatrix, type Triple } from './colour';
import { INTERPOLATIONS } from './scale';
import { runVpp, type VppJob } from './vpp';

let cv: OpenCv;
beforeAll(async () => {
  cv = await openCv();
});

function convert(source: Picture, target: Picture, job: Partial<VppJob> = {}): Uint8Array {
  const spaced = padded(target);
  runVpp({ source: padded(source, 12), target: spaced, ...job });
  return tightBytes(spaced);
}

test.each(INTERPOLATIONS.flatMap((kind) => [[kind, 23, 17] as const, [kind, 101, 67] as const]))(
  '%s scaling to %ix%i is within a level of OpenCV',
  (interpolation, width, height) => {
    const source = noise('BGR_PACKED', 60, 44);
    const crop = { x: 7, y: 3, width: 47, height: 37 };
    const expected = new cv.Mat();
    const cropped = matOf(cv, source)
      .roi(new cv.Rect(crop.x, crop.y, crop.width, crop.height))
      .clone();
    cv.resize(
      cropped,
      expected,
      new cv.Size(width, height),
      0,
      0,
      INTERPOLATIONS.indexOf(interpolation),
    );
    const found = convert(source, blank('BGR_PACKED', width, height), { crop, interpolation });
    expect(largestDifference(found, expected.data)).toBeLessThanOrEqual(
      interpolation === 'nearest' ? 0 : 1,
    );
  },
);

test.each<[ImageFormat, ImageFormat, keyof OpenCv, number]>([
  ['NV21', 'BGR_PACKED', 'COLOR_YUV2BGR_NV21', 1],
  ['YUV420P', 'RGB_PACKED', 'COLOR_YUV2RGB_I420', 1],
  ['YUV422_YUYV', 'RGB_PACKED', 'COLOR_YUV2RGB_YUYV', 1],
  ['YUV422_UYVY', 'BGR_PACKED', 'COLOR_YUV2BGR_UYVY', 1],
  ['YUV422_YVYU', 'RGB_PACKED', 'COLOR_YUV2RGB_YVYU', 1],
  ['RGB_PACKED', 'YUV420P', 'COLOR_RGB2YUV_I420', 1],
  ['RGB_PACKED', 'ABGR_PACKED', 'COLOR_RGB2BGRA', 0],
  ['BGR_PACKED', 'HSV256_PACKED', 'COLOR_BGR2HSV_FULL', 1],
])('%s to %s agrees with OpenCV', (from, to, code, tolerance) => {
  const source = noise(from, 38, 20);
  // OpenCV raises luma below 16, which video does not use.
  for (const plane of source.planes) plane.set(plane.map((value) => Math.max(value, 16)));
  const expected = new cv.Mat();
  cv.cvtColor(matOf(cv, source), expected, cv[code] as number);
  expect(largestDifference(convert(source, blank(to, 38, 20)), expected.data)).toBeLessThanOrEqual(
    tolerance,
  );
});

/** The whole pipeline for one pixel, straight from its definition. */
function pixelOf(
  source: Picture,
  crop: Rect,
  place: Rect,
  toYuv: boolean,
  x: number,
  y: number,
): Triple {
  const fromYuv = source.layout.family !== 'rgb';
  const taps = (at: number, from: number, to: number) => {
    const centre = Math.min(Math.max(((at + 0.5) * from) / to - 0.5, 0), from - 1);
    return [
      [Math.floor(centre), 1 - (centre % 1)],
      [Math.ceil(centre), centre % 1],
    ];
  };
  const [a, b, c] = [...(fromYuv ? 'YUV' : 'RGB')].map((name) => {
    const component = source.layout.components.find((each) => each.name === name);
    const sample = component ? samplerOf(source, component) : () => 128;
    const terms = taps(x, crop.width, place.width).flatMap(([column, across]) =>
      taps(y, crop.height, place.height).map(
        ([row, down]) => across * down * sample(crop.x + column, crop.y + row),
      ),
    );
    return terms.reduce((sum, term) => sum + term);
  });
  if (fromYuv === toYuv) return [a, b, c];
  return applyMatrix(colourMatrix(fromYuv ? 'YCbCr2RGB_BT601' : 'RGB2YCbCr_BT601'), [a, b, c]);
}

test('any format, crop, place and data type follows the definition, and nothing else is written', () => {
  const format = fc.constantFrom(
    ...IMAGE_FORMATS.filter((each) => ['rgb', 'yuv', 'gray'].includes(familyOf(each))),
  );
  const [start, side] = [fc.nat(5), fc.integer({ min: 1, max: 18 })];
  const rect = fc.record({ x: start, y: start, width: side, height: side });
  const dataType = fc.constantFrom(
    '1N_BYTE',
    '1N_BYTE',
    '1N_BYTE_SIGNED',
    'FLOAT32',
    'FP16',
    'BF16',
  );
  const jobs = fc.record({
    from: format,
    to: format,
    alike: fc.boolean(),
    crop: rect,
    slot: rect,
    scales: fc.boolean(),
    dataType,
    weighted: fc.boolean(),
  });
  const property = fc.property(
    jobs,
    ({ from, to, alike, crop, slot, scales, dataType, weighted }) => {
      const source = padded(noise(from, 24, 24), 3);
      const target = padded(blank(alike ? from : to, 24, 24, dataType));
      const place = { ...(scales ? slot : crop), x: slot.x & ~1, y: slot.y & ~1 };
      const linear = [0.5, 0.25, 0.375].map((alpha) =>
        weighted ? { alpha, beta: 3 } : { alpha: 1, beta: 0 },
      );
      runVpp({ source, target, crop, place, linear: weighted ? linear : undefined });

      const names = target.layout.family === 'rgb' ? 'RGB' : 'YUV';
      for (const component of target.layout.components.filter(({ name }) => names.includes(name))) {
        const index = names.indexOf(component.name);
        const sample = samplerOf(target, component);
        const [found, expected]: number[][] = [[], []];
        for (let y = -place.y; y < 24 - place.y; y += 1 << component.shiftY) {
          for (let x = -place.x; x < 24 - place.x; x += 1 << component.shiftX) {
            const inside = x >= 0 && y >= 0 && x < place.width && y < place.height;
            const value = inside
              ? pixelOf(source, crop, place, names === 'YUV', x, y)[index] * linear[index].alpha +
                linear[index].beta
              : 0;
            expected.push(dataType === '1N_BYTE_SIGNED' ? Math.min(value, 127) : value);
            found.push(sample(place.x + x, place.y + y));
          }
        }
        expect(largestDifference(found, expected)).toBeLessThan(
          dataType === 'FLOAT32' ? 0.001 : 0.501,
        );
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 400 });
});

test("BM1684's matrices drop the fraction", () => {
  const source = blank('YUV444P', 1, 1);
  source.planes.forEach((plane, index) => plane.fill([100, 90, 200][index]));
  const expected = [
    1192 * 100 + 1634 * 200 - 228272,
    1192 * 100 - 401 * 90 - 832 * 200 + 138829,
    1192 * 100 + 2066 * 90 - 283480,
  ];
  const found = convert(source, blank('RGB_PACKED', 1, 1), {
    matrix: colourMatrix('YCbCr2RGB_BT601', true),
  });
  expect([...found]).toEqual(expected.map((sum) => sum >> 10));
});

test.each(['RGB_PLANAR', 'RGB_PACKED'] as const)(
  'a 4N image in %s interleaves the bytes of four',
  (format) => {
    const four = blank(format, 9, 5, '4N_BYTE');
    const singles = [1, 2, 3, 4].map((seed) => noise(format, 9, 5, seed));
    singles.forEach((source, lane) => runVpp({ source, target: laneOf(four, lane) }));
    expect([...four.planes[0]]).toEqual(
      [...singles[0].planes[0]].flatMap((_, at) => singles.map(({ planes }) => planes[0][at])),
    );
    const target = blank(format, 9, 5);
    runVpp({ source: laneOf(four, 2), target });
    expect(target.planes).toEqual(singles[2].planes);
  },
);
