import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf, roundTo } from './codec';
import { ROUNDING_MODES, roundToInteger } from './rounding';

test("the seven modes round as the manual's table says", () => {
  const table = {
    '1.5': [2, 2, 1, 1, 2, 2, 1],
    '1.2': [1, 1, 1, 1, 2, 1, 1],
    '0.5': [0, 1, 0, 0, 1, 1, 0],
    '-0.5': [0, -1, 0, -1, 0, 0, -1],
    '-1.5': [-2, -2, -1, -2, -1, -1, -2],
    '-1.8': [-2, -2, -1, -2, -1, -2, -2],
  };
  for (const [x, expected] of Object.entries(table)) {
    expect(ROUNDING_MODES.map((mode) => roundToInteger(Number(x), mode) + 0)).toEqual(expected);
  }
});

test.each([
  ['fp16', 0x3c00, 1],
  ['fp16', 0x7bff, 65504],
  ['fp16', 0x0001, 2 ** -24],
  ['fp16', 0xfc00, -Infinity],
  ['bf16', 0x4049, 3.140625],
  ['bf16', 0x8000, -0],
  ['fp8e4m3', 0x7e, 448],
  ['fp8e4m3', 0x01, 2 ** -9],
  ['fp8e4m3', 0x7f, NaN],
  ['fp8e5m2', 0x7b, 57344],
  ['fp8e5m2', 0x7c, Infinity],
  ['tf32', 0x3f802000, 1 + 2 ** -10],
  ['fp20', 0x3f801000, 1 + 2 ** -11],
  ['int4', 0x8, -8],
] as const)('%s bits %d are %d', (dtype, bits, value) => {
  expect(codecOf(dtype).decode(bits)).toBe(value);
  expect(codecOf(dtype).encode(value)).toBe(bits);
});

test('rounding to fp32 is what the processor does', () => {
  const values = fc.tuple(
    fc.double({ min: -2, max: 2, noNaN: true }),
    fc.integer({ min: -155, max: 130 }),
  );
  const property = fc.property(values, ([x, exponent]) =>
    Object.is(roundTo('fp32', x * 2 ** exponent), Math.fround(x * 2 ** exponent)),
  );
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test.each([
  ['fp16', 0x7bff],
  ['bf16', 0x7f7f],
  ['fp8e4m3', 0x7e],
  ['fp8e5m2', 0x7b],
] as const)('between two neighbours of %s, each mode picks the right one', (dtype, largest) => {
  const { decode } = codecOf(dtype);
  const fractions = fc.constantFrom(0.125, 0.5, 0.875);
  const property = fc.property(
    fc.nat(largest - 1),
    fractions,
    fc.constantFrom(1, -1),
    (bits, fraction, sign) => {
      const [inner, outer] = [sign * decode(bits), sign * decode(bits + 1)];
      const [low, high] = sign > 0 ? [inner, outer] : [outer, inner];
      const nearest = (onTie: number) =>
        fraction === 0.5 ? onTie : fraction < 0.5 ? inner : outer;
      const even = bits % 2 === 0 ? inner : outer;
      const expected = [
        nearest(even),
        nearest(outer),
        inner,
        low,
        high,
        nearest(high),
        nearest(low),
      ];
      const x = inner + fraction * (outer - inner);
      if (!Object.is(roundTo(dtype, x), expected[0])) return false;
      return ROUNDING_MODES.every((mode, index) =>
        Object.is(roundTo(dtype, x, mode), expected[index]),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1500 });
});
