import { roundToInteger, type RoundingMode } from './rounding';

/** A binary floating-point format of at most 32 bits. */
export interface FloatFormat {
  readonly mantissaBits: number;
  readonly minExponent: number;
  readonly signBit: number;
  readonly largestBits: number;
  /** What overflow gives: infinity, or NaN in a format that has none. */
  readonly overflowBits: number;
  readonly nanBits: number;
  readonly hasInfinity: boolean;
}

function ieee(exponentBits: number, mantissaBits: number): FloatFormat {
  const signBit = 2 ** (exponentBits + mantissaBits);
  const infinityBits = signBit - 2 ** mantissaBits;
  return {
    mantissaBits,
    minExponent: 2 - 2 ** (exponentBits - 1),
    signBit,
    largestBits: infinityBits - 1,
    overflowBits: infinityBits,
    nanBits: signBit - 1,
    hasInfinity: true,
  };
}

export const FP32: FloatFormat = { ...ieee(8, 23), nanBits: 0x7fc00000 };
export const FP16 = ieee(5, 10);
export const BF16 = ieee(8, 7);
export const FP20 = ieee(8, 11);
export const TF32 = ieee(8, 10);
export const FP8E5M2 = ieee(5, 2);
export const FP8E4M3: FloatFormat = {
  ...ieee(4, 3),
  largestBits: 0x7e,
  overflowBits: 0x7f,
  hasInfinity: false,
};
export const FP4: FloatFormat = {
  ...ieee(2, 1),
  largestBits: 7,
  overflowBits: 7,
  hasInfinity: false,
};

const POWER_BIAS = 1100;
const POWERS = Float64Array.from({ length: 2 * POWER_BIAS }, (_, i) => 2 ** (i - POWER_BIAS));
const double = new Float64Array(1);
const doubleWords = new Uint32Array(double.buffer);

/** `2 ** exponent` from a table: the operator is slow enough to show in conversion loops. */
export function powerOfTwo(exponent: number): number {
  return POWERS[exponent + POWER_BIAS];
}

function roundsTowardsZero(mode: RoundingMode, negative: boolean): boolean {
  return mode === 'RM_TOWARDS_ZERO' || mode === (negative ? 'RM_UP' : 'RM_DOWN');
}

/** The bits of `value` in `format`, rounded once, with denormal results. */
export function encodeFloat(
  value: number,
  format: FloatFormat,
  mode: RoundingMode = 'RM_HALF_TO_EVEN',
): number {
  if (Number.isNaN(value)) return format.nanBits;
  double[0] = value;
  const negative = doubleWords[1] >>> 31 === 1;
  const sign = negative ? format.signBit : 0;
  if (!Number.isFinite(value)) return sign + format.overflowBits;

  const exponent = Math.max(((doubleWords[1] >>> 20) & 0x7ff) - 1023, format.minExponent);
  const units = Math.abs(roundToInteger(value * powerOfTwo(format.mantissaBits - exponent), mode));
  // A normal number's leading one carries into the exponent field, so denormals need no branch.
  const bits = (exponent - format.minExponent) * powerOfTwo(format.mantissaBits) + units;
  if (bits <= format.largestBits) return sign + bits;
  return sign + (roundsTowardsZero(mode, negative) ? format.largestBits : format.overflowBits);
}

export function decodeFloat(bits: number, format: FloatFormat): number {
  const sign = bits >= format.signBit ? -1 : 1;
  const magnitude = sign < 0 ? bits - format.signBit : bits;
  if (magnitude > format.largestBits) {
    return format.hasInfinity && magnitude === format.overflowBits ? sign * Infinity : NaN;
  }
  const steps = Math.max((magnitude >>> format.mantissaBits) - 1, 0);
  const units = magnitude - steps * powerOfTwo(format.mantissaBits);
  return sign * units * powerOfTwo(format.minExponent + steps - format.mantissaBits);
}
