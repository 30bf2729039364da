import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROUNDING_MODES, type RoundingMode } from '../../../chip/rounding';
import { narrowProduct } from './integers';

/** Shifts by the textbook rule for each mode: add a bias, then take the floor. */
function shiftExactly(value: bigint, shift: number, mode: RoundingMode): bigint {
  if (shift >= 0) return value << BigInt(shift);
  const count = BigInt(-shift);
  const half = 1n << (count - 1n);
  const biases: Record<RoundingMode, bigint> = {
    RM_HALF_TO_EVEN: half - 1n + ((value >> count) & 1n),
    RM_HALF_AWAY_FROM_ZERO: value < 0n ? half - 1n : half,
    RM_TOWARDS_ZERO: value < 0n ? 2n * half - 1n : 0n,
    RM_DOWN: 0n,
    RM_UP: 2n * half - 1n,
    RM_HALF_UP: half,
    RM_HALF_DOWN: half - 1n,
  };
  return (value + biases[mode]) >> count;
}

test('products of 32-bit integers shift, round, wrap and saturate exactly', () => {
  // Multiples of a power of two make ties likely.
  const factor = fc.tuple(fc.integer(), fc.nat(31)).map(([value, zeros]) => value << zeros);
  const shifts = fc.integer({ min: -64, max: 31 });
  const property = fc.property(
    factor,
    factor,
    shifts,
    fc.constantFrom(...ROUNDING_MODES),
    (a, b, shift, mode) => {
      const exact = shiftExactly(BigInt(a) * BigInt(b), shift, mode);
      const clamped = Math.min(Math.max(Number(exact), -(2 ** 31)), 2 ** 31 - 1);
      expect(narrowProduct(a, b, shift, mode, 'int32', false) | 0).toBe(
        Number(BigInt.asIntN(32, exact)),
      );
      expect(narrowProduct(a, b, shift, mode, 'int32', true) + 0).toBe(clamped);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
