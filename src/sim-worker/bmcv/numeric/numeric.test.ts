import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestDifference, randomBytes } from '../testing/pictures';
import { fftAlong, radicesOf } from './fft';
import { hardNms, softNms, type Box } from './nms';
import { multiply } from './products';
import { rank } from './ranking';

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

test('products of any shape equal the sums of their definition', () => {
  const side = fc.integer({ min: 1, max: 9 });
  const property = fc.property(
    fc.record({ m: side, n: side, k: side, transposedB: fc.boolean() }),
    (shape) => {
      const { m, n, k, transposedB } = shape;
      const [a, b] = [randomBytes(m * k), new Int8Array(randomBytes(k * n, 2).buffer)];
      const sum = (row: number, column: number) =>
        range(k).reduce(
          (total, i) => total + a[row * k + i] * b[transposedB ? column * k + i : i * n + column],
          0,
        );
      expect(
        largestDifference(
          multiply(a, b, shape),
          range(m * n).map((at) => sum(Math.floor(at / n), at % n)),
        ),
      ).toBe(0);
    },
  );
  fc.assert(property, { seed: 4 });
});

test.each([
  [1, true],
  [2, false],
  [45, true],
  [60, false],
  [128, true],
])('an FFT of %i points, forward %s, equals the plain sum', (length, forward) => {
  const [real, imaginary] = [1, 2].map((seed) => new Float64Array(randomBytes(length, seed)));
  const expected = range(length).map((frequency) => {
    const angles = range(length).map(
      (at) => ((forward ? -2 : 2) * Math.PI * frequency * at) / length,
    );
    return angles.reduce(
      ([x, y], angle, at) => [
        x + real[at] * Math.cos(angle) - imaginary[at] * Math.sin(angle),
        y + real[at] * Math.sin(angle) + imaginary[at] * Math.cos(angle),
      ],
      [0, 0],
    );
  });
  const found = fftAlong({ real, imaginary }, length, 1, forward);
  expect(
    largestDifference(
      range(length).flatMap((at) => [found.real[at], found.imaginary[at]]),
      expected.flat(),
    ),
  ).toBeLessThan(1e-7);
  expect(radicesOf(7 * length)).toBeUndefined();
});

test('ranking keeps the order of ties and puts NaN last', () => {
  const values = Float32Array.of(2, NaN, 5, -Infinity, 5, 2, 9);
  expect([...rank(values, 4, true)]).toEqual([6, 2, 4, 0]);
  expect([...rank(values, 7, false)]).toEqual([3, 0, 5, 2, 4, 6, 1]);
});

const strip = (x1: number, score: number): Box => ({ x1, y1: 0, x2: x1 + 11, y2: 0, score });
// Strips of 12 pixels. The first overlaps the others by IoUs of 0.6 and 0.2; those two by 7/17.
const BOXES = [strip(3, 0.5), strip(0, 1), strip(8, 0.25)];
const scoresOf = (boxes: Box[]) => boxes.map(({ score }) => Number(score.toFixed(4)));

test("hard suppression, and SSD's shrinking threshold", () => {
  expect(scoresOf(hardNms(BOXES, 0.7))).toEqual([1, 0.5, 0.25]);
  expect(scoresOf(hardNms(BOXES, 0.5))).toEqual([1, 0.25]);
  expect(scoresOf(hardNms(BOXES, 0.7, 0.5))).toEqual([1, 0.25]);
});

test('soft suppression weights from the threshold up, and sorts again each round', () => {
  const options = { thresholdOf: () => 0.3, scoreThreshold: 0.1, returnsDecayedScores: true };
  expect(scoresOf(softNms(BOXES, options))).toEqual([
    1,
    0.25,
    Number((0.5 * 0.4 * (10 / 17)).toFixed(4)),
  ]);
  const everyOverlap = {
    thresholdOf: () => 0,
    scoreThreshold: 0.2,
    sigma: 0.5,
    returnsDecayedScores: false,
  };
  // 0.5 e^-0.72 is 0.243 and stays; 0.25 e^-0.08 e^-0.339 is 0.164 and goes.
  expect(scoresOf(softNms(BOXES, everyOverlap))).toEqual([1, 0.5]);
});
