import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addFloatSums, addIntegerSums, addSingleSums, sumsOf } from './matrix-product';

const PRODUCTS = { addFloatSums, addIntegerSums, addSingleSums };
const size = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });

test.each(Object.entries(PRODUCTS))('%s is exact on small whole numbers', (_, addProduct) => {
  const property = fc.property(size(7), size(70), size(9), fc.boolean(), (m, k, n, isTurned) => {
    const left = Float64Array.from({ length: m * k }, (_, i) => ((i * 7) % 11) - 5);
    const right = Float64Array.from({ length: k * n }, (_, i) => ((i * 5) % 13) - 6);
    const out = new Float64Array(m * n).fill(3);
    const expected = out.map((start, at) => {
      const [row, column] = [Math.floor(at / n), at % n];
      return left
        .subarray(row * k, (row + 1) * k)
        .reduce((sum, a, i) => sum + a * right[isTurned ? column * k + i : i * n + column], start);
    });
    addProduct(sumsOf({ out, left, right, rightIsTransposed: isTurned, m, k, n }));
    expect(out).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('the cube unit rounds to fp32 after every 32 terms', () => {
  const left = new Float64Array(96);
  [left[0], left[32], left[64]] = [2 ** 24, 1, 1];
  const [out, right] = [new Float64Array(1), new Float64Array(96).fill(1)];
  addFloatSums(sumsOf({ out, left, right, rightIsTransposed: true, m: 1, k: 96, n: 1 }));
  expect(out[0]).toBe(2 ** 24);
});

test.each([255, 32767])('integer sums of values up to %d stay exact past 2^24', (largest) => {
  const [out, left] = [new Float64Array(1), new Float64Array(1001).fill(largest)];
  addIntegerSums(sumsOf({ out, left, right: left, rightIsTransposed: false, m: 1, k: 1001, n: 1 }));
  expect(out[0]).toBe(1001 * largest * largest);
});
