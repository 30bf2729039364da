// The exact path for doubles, against the machine's own arithmetic, which rounds to nearest.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, divide, multiply, multiplyAdd, squareRoot, type Mode, type Rounding } from './float';
import { ELEMENTS } from './types';

const inMode = (mode: Mode): Rounding => ({ element: ELEMENTS.f64, mode });
const orderOf = (value: number) => {
  const [bits] = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  return value < 0 ? -bits : bits;
};

test.each([
  ['add', add, (a: number, b: number) => a + b],
  ['multiply', multiply, (a: number, b: number) => a * b],
  ['divide', divide, (a: number, b: number) => a / b],
  [
    'root',
    (a: number, _: number, to: Rounding) => squareRoot(Math.abs(a), to),
    (a: number) => Math.sqrt(Math.abs(a)),
  ],
])('%s: rounding down and up gives neighbours, and one is the nearest', (_, operation, nearest) => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);
  const property = fc.property(finite, finite, (a, b) => {
    const [down, up] = (['RM_DOWN', 'RM_UP'] as const).map((mode) =>
      orderOf(operation(a, b, inMode(mode))),
    );
    expect([0n, 1n]).toContain(up - down);
    expect([down, up]).toContain(orderOf(nearest(a, b)));
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test('a fused multiply-add rounds once', () => {
  const x = 1 + 2 ** -30;
  expect(multiplyAdd(x, x, -1, inMode('RM_HALF_TO_EVEN'))).toBe(2 ** -29 + 2 ** -60);
  expect(multiplyAdd(Number.MAX_VALUE, 2, -Number.MAX_VALUE, inMode('RM_UP'))).toBe(
    Number.MAX_VALUE,
  );
  expect(multiplyAdd(3, 5, -15, inMode('RM_DOWN'))).toBe(-0);
  expect(add(1, 2 ** -53, inMode('RM_HALF_AWAY_FROM_ZERO'))).toBe(1 + 2 ** -52);
});
