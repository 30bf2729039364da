import { expect, it } from 'vitest';
import { continuousStride, dim4, elementCount, type Dim4 } from '../../sim-worker/chip/layout';
import { Memory } from '../../sim-worker/chip/memory';
import { sheetOf, type Slice } from './sheet';
import { survey } from './survey';

function surveyOf(
  shape: Dim4,
  valueAt: (position: number) => number,
  slice: Slice = {},
  reference?: Float64Array,
) {
  const memory = new Memory(1, 4 * elementCount(shape));
  for (let at = 0; at < elementCount(shape); at++) memory.singles[at] = valueAt(at);
  const region = {
    dtype: 'fp32',
    shape,
    stride: continuousStride(shape),
    offsetBytes: 0,
    lane: 0,
    repeatsChannel: false,
  } as const;
  const sheet = sheetOf({ storage: 0, copy: 0, core: 0, region }, slice, 1);
  const window = { rows: { from: 0, to: sheet.rows }, columns: { from: 0, to: sheet.columns } };
  const read: Parameters<typeof survey>[2] = async (query) => {
    const values = new Float64Array(elementCount(query.region.shape));
    memory.readValues(query.region, values);
    return values;
  };
  return survey(sheet, window, read, reference);
}

it('lays out a slice whose rows are not adjacent', async () => {
  const found = await surveyOf(dim4(2, 2, 3, 2), (at) => at, { h: 1 });
  expect([...(found?.grid ?? [])]).toEqual([2, 3, 8, 9, 14, 15, 20, 21]);
  expect(found?.statistics).toMatchObject({ min: 2, max: 21, mean: 11.5, count: 8, zeros: 0 });
  expect(found?.statistics.deviation).toBeCloseTo(Math.sqrt(45.25));
});

it('keeps one NaN and one infinity in sight among a million elements', async () => {
  const found = await surveyOf(dim4(3, 7, 1, 50_000), (at) =>
    at === 654_321 ? NaN : at === 77 ? -Infinity : 4,
  );
  expect(found?.statistics).toEqual({
    min: 4,
    max: 4,
    mean: 4,
    deviation: 0,
    count: 1_050_000,
    zeros: 0,
    nans: 1,
    infinities: 1,
  });
  expect([...(found?.grid ?? [])].filter((value) => value !== 4)).toEqual([-Infinity, NaN]);
});

it('keeps one wrong element in sight, and takes an expected NaN as no difference', async () => {
  const reference = new Float64Array(600_000).fill(1);
  [reference[5], reference[599_990]] = [NaN, 4];
  const found = await surveyOf(dim4(1, 1, 1, 600_000), (at) => (at === 5 ? NaN : 1), {}, reference);
  expect(found?.statistics).toMatchObject({ min: -3, max: 0, zeros: 599_999, nans: 0 });
  expect(found?.grid.at(-1)).toBe(-3);
});
