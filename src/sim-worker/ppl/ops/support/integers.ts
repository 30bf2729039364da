import { DTYPES, saturate, type DType } from '../../../chip/dtype';
import { powerOfTwo } from '../../../chip/float-format';
import { roundToInteger, type RoundingMode } from '../../../chip/rounding';

/** Shifts left by a positive count; shifts right by a negative one, rounding the exact quotient. */
export function shifted(value: number, shift: number, mode: RoundingMode): number {
  const scaled = value * powerOfTwo(shift);
  return shift < 0 ? roundToInteger(scaled, mode) : scaled;
}

/** `a * b`, shifted, then saturated or wrapped to `dtype`; exact also where a double is not. */
export function narrowProduct(
  a: number,
  b: number,
  shift: number,
  mode: RoundingMode,
  dtype: DType,
  saturates: boolean,
): number {
  if (Number.isSafeInteger(a * b)) {
    const value = shifted(a * b, shift, mode);
    return saturates ? saturate(value, dtype) : value;
  }
  const product = BigInt(a) * BigInt(b);
  let result = product << BigInt(shift);
  if (shift < 0) {
    // Rounding looks only at the sign, the parity and the fraction, so a small stand-in will do.
    const twiceRest = 2n * (product - (result << BigInt(-shift)));
    const unit = 1n << BigInt(-shift);
    const fraction =
      twiceRest === 0n ? 0 : twiceRest < unit ? 0.25 : twiceRest === unit ? 0.5 : 0.75;
    const floor = Number(result & 1n) - (result < 0n ? 2 : 0);
    result += BigInt(roundToInteger(floor + fraction, mode) - floor);
  }
  if (saturates) return saturate(Number(result), dtype);
  return Number(BigInt.asUintN(8 * DTYPES[dtype].bytes, result));
}

/** Converts a float as `tiu::cast` does: it rounds, then saturates, and NaN gives the lowest value. */
export function toInteger(value: number, dtype: DType, mode: RoundingMode): number {
  return Number.isNaN(value) ? DTYPES[dtype].min : saturate(roundToInteger(value, mode), dtype);
}

/** A scalar operand of integer arithmetic keeps its value, as far as 32 bits of either sign can. */
export function integerScalar(value: number): number {
  return Math.min(Math.max(Math.trunc(value) || 0, DTYPES.int32.min), DTYPES.uint32.max);
}
