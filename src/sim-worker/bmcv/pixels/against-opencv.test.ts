import type { Mat } from '@techstark/opencv-js';
import { beforeAll, expect, test } from 'vitest';
import type { Picture } from '../image-layout';
import { equalise } from '../numeric/histogram';
import { matOf, openCv, type OpenCv } from '../testing/opencv';
import { blank, largestDifference, noise, padded, tightBytes, waves } from '../testing/pictures';
import { demosaic } from './bayer';
import { canny } from './canny';
import { bandsOf, type Band } from './channel';
import { drawLines } from './draw';
import { gaussianBlur, laplacian, pyramidDown, sobel } from './filters';
import { invert, rectangleToQuad } from './homography';
import { morph, structuringMask } from './morphology';
import { trackPoints } from './optical-flow';
import { textStrokes } from './text';
import { turnPicture } from './turn';
import { warp } from './warp';

let cv: OpenCv;
beforeAll(async () => {
  cv = await openCv();
});

const [COLOUR, GREY] = [noise('BGR_PACKED', 45, 31), noise('GRAY', 45, 31)];

/** The largest difference between our result, on padded rows, and OpenCV's. */
function compare(
  source: Picture,
  ours: (source: Picture, target: Picture) => void,
  theirs: (source: Mat, target: Mat) => void,
  format = source.layout.format,
): number {
  const expected = new cv.Mat();
  theirs(matOf(cv, source), expected);
  const target = padded(blank(format, expected.cols, expected.rows));
  ours(padded(source, 5), target);
  return largestDifference(tightBytes(target), expected.data);
}

const onBands =
  (work: (source: Band, target: Band) => void) => (source: Picture, target: Picture) =>
    work(bandsOf(source)[0], bandsOf(target)[0]);

test.each([
  [3, 3, 0, 0],
  [5, 7, 0, 0],
  [1, 9, 2, 0],
  [11, 3, 0, 0],
  [31, 31, 4, 9],
])('a %ix%i Gaussian with sigmas %f and %f', (width, height, sigmaX, sigmaY) => {
  const ours = onBands((source, target) =>
    gaussianBlur(source, target, { width, height, sigmaX, sigmaY }),
  );
  expect(
    compare(COLOUR, ours, (source, target) =>
      cv.GaussianBlur(source, target, new cv.Size(width, height), sigmaX, sigmaY),
    ),
  ).toBeLessThanOrEqual(1);
});

test.each([
  [1, 0, 1],
  [0, 2, 1],
  [1, 1, 3],
  [2, 0, 5],
  [0, 1, 7],
  [3, 1, 9],
])('Sobel of orders %i and %i, size %i', (dx, dy, size) => {
  const scale = 2 ** -size;
  const ours = onBands((source, target) =>
    sobel(source, target, { dx, dy, size, scale, delta: 100 }),
  );
  expect(
    compare(COLOUR, ours, (source, target) =>
      cv.Sobel(source, target, cv.CV_8U, dx, dy, size, scale, 100),
    ),
  ).toBe(0);
});

test.each([1, 3])('the Laplacian of size %i', (size) => {
  const ours = onBands((source, target) => laplacian(source, target, size));
  expect(
    compare(GREY, ours, (source, target) => cv.Laplacian(source, target, cv.CV_8U, size)),
  ).toBe(0);
});

test('a pyramid step of an odd size', () => {
  expect(compare(GREY, onBands(pyramidDown), (source, target) => cv.pyrDown(source, target))).toBe(
    0,
  );
});

test.each([false, true])("Canny's edges, Euclidean %s", (euclidean) => {
  const ours = onBands((source, target) =>
    canny(source, target, { thresholds: [500, 200], aperture: 3, euclidean }),
  );
  expect(
    compare(GREY, ours, (source, target) => cv.Canny(source, target, 200, 500, 3, euclidean)),
  ).toBe(0);
});

test.each(['erode', 'dilate'] as const)('%s with a lopsided element of even width', (operation) => {
  const element = { width: 4, height: 3, mask: Uint8Array.of(1, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 1) };
  const ours = onBands((source, target) => morph(source, target, element, operation));
  expect(
    compare(COLOUR, ours, (source, target) =>
      cv[operation](source, target, cv.matFromArray(3, 4, cv.CV_8U, [...element.mask])),
    ),
  ).toBe(0);
});

test('the ellipse rounds its half-widths up', () => {
  const rows = structuringMask('ellipse', { width: 7, height: 7 }).join('').match(/.{7}/g);
  expect(rows).toEqual(['0001000', ...new Array<string>(5).fill('1111111'), '0001000']);
});

test.each([90, 180, 270] as const)('a turn of %i degrees', (degrees) => {
  const theirs = (source: Mat, target: Mat) => cv.rotate(source, target, degrees / 90 - 1);
  expect(compare(COLOUR, (source, target) => turnPicture(source, target, degrees), theirs)).toBe(0);
});

test('histogram equalisation', () => {
  const source = waves('GRAY', 45, 31);
  const expected = new cv.Mat();
  cv.equalizeHist(matOf(cv, source), expected);
  expect(largestDifference(equalise(source.planes[0]), expected.data)).toBe(0);
});

test.each(['BAYER', 'BAYER_RG8'] as const)('demosaicing %s', (format) => {
  const source = noise(format, 20, 14);
  const [expected, target] = [new cv.Mat(), blank('RGB_PLANAR', 20, 14)];
  // OpenCV names a pattern by its second row, from the second column. It rounds, and copies its border.
  cv.cvtColor(
    matOf(cv, source),
    expected,
    format === 'BAYER' ? cv.COLOR_BayerRG2RGB : cv.COLOR_BayerBG2RGB,
  );
  demosaic(source, target);
  const inner = Array.from({ length: 20 * 14 }, (_, at) => at).filter(
    (at) => at % 20 > 0 && at % 20 < 19 && at > 20 && at < 20 * 13,
  );
  const ours = inner.flatMap((at) =>
    [0, 1, 2].map((channel) => target.planes[0][channel * 280 + at]),
  );
  expect(
    largestDifference(
      ours,
      inner.flatMap((at) => [...expected.data.subarray(3 * at, 3 * at + 3)]),
    ),
  ).toBeLessThanOrEqual(1);
});

test.each([
  [true, false],
  [false, false],
  [false, true],
])('a perspective warp past the edges, bilinear %s, padded %s', (bilinear, isPadded) => {
  const matrix = [1.1031, -0.2113, -3.171, 0.3017, 0.9043, -6.313, 0.00213, -0.00101, 1];
  const flags = (bilinear ? cv.INTER_LINEAR : cv.INTER_NEAREST) | cv.WARP_INVERSE_MAP;
  const theirs = (source: Mat, target: Mat) =>
    cv.warpPerspective(
      source,
      target,
      cv.matFromArray(3, 3, cv.CV_64F, matrix),
      new cv.Size(53, 41),
      flags,
      isPadded ? cv.BORDER_CONSTANT : cv.BORDER_REPLICATE,
    );
  const ours = (source: Picture, target: Picture) =>
    warp(source, target, matrix, { bilinear, padded: isPadded });
  expect(compare(waves('BGR_PACKED', 45, 31), ours, theirs)).toBeLessThanOrEqual(bilinear ? 1 : 0);
});

test('the matrix of four corners, and its inverse', () => {
  const corners = [
    { x: 21, y: 13 },
    { x: 108, y: 7 },
    { x: 12, y: 80 },
    { x: 117, y: 99 },
  ];
  const [rectangle, quad] = [
    [0, 0, 55, 0, 0, 43, 55, 43],
    corners.flatMap(({ x, y }) => [x, y]),
  ].map((points) => cv.matFromArray(4, 1, cv.CV_32FC2, points));
  const matrix = rectangleToQuad({ width: 56, height: 44 }, corners) ?? [];
  const inverse = invert(matrix) ?? [];
  expect(
    largestDifference(matrix, cv.getPerspectiveTransform(rectangle, quad).data64F),
  ).toBeLessThan(1e-9);
  expect(
    largestDifference(
      inverse.map((value) => value / inverse[8]),
      cv.getPerspectiveTransform(quad, rectangle).data64F,
    ),
  ).toBeLessThan(1e-9);
});

test('optical flow follows a shift that needs the pyramid, and gives up on a flat picture', () => {
  const points = [
    { x: 60, y: 50 },
    { x: 101.5, y: 77.25 },
  ];
  const options = {
    window: { width: 15, height: 11 },
    maxLevel: 2,
    maxIterations: 30,
    epsilon: 0.01,
  };
  const [before, after, flat] = [
    waves('GRAY', 160, 120),
    waves('GRAY', 160, 120, { x: 9.5, y: -6.25 }),
    blank('GRAY', 160, 120),
  ].map((picture) => bandsOf(picture)[0]);
  const tracks = trackPoints(before, after, points, options);
  expect(tracks.map(({ found }) => found)).toEqual([true, true]);
  expect(
    largestDifference(
      tracks.flatMap(({ x, y }) => [x, y]),
      points.flatMap(({ x, y }) => [x + 9.5, y - 6.25]),
    ),
  ).toBeLessThan(0.1);
  expect(trackPoints(flat, flat, points, options).map(({ found }) => found)).toEqual([
    false,
    false,
  ]);
});

test("text has the strokes of OpenCV's Hershey Simplex", () => {
  const text = 'Left: 42 Fast bus';
  const ours = blank('GRAY', 320, 48);
  drawLines(
    ours,
    textStrokes(new TextEncoder().encode(text), { x: 4, y: 32 }, 1),
    [255, 255, 255],
    1,
  );
  const theirs = cv.Mat.zeros(48, 320, cv.CV_8U);
  cv.putText(theirs, text, new cv.Point(4, 32), cv.FONT_HERSHEY_SIMPLEX, 1, new cv.Scalar(255), 1);
  const strays = (ink: Uint8Array, other: Uint8Array) =>
    ink.filter(
      (level, at) =>
        level > 0 &&
        ![-321, -320, -319, -1, 0, 1, 319, 320, 321].some((offset) => other[at + offset] > 0),
    ).length;
  const inked = theirs.data.filter((level) => level > 0).length;
  expect(inked).toBeGreaterThan(400);
  expect(strays(ours.planes[0], theirs.data) + strays(theirs.data, ours.planes[0])).toBeLessThan(
    inked / 50,
  );
});
