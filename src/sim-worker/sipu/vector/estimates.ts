// The 7-bit estimates of 1/x and 1/sqrt(x). Each entry of the specification's two tables is the
// true value at the middle of its interval, rounded, so they are computed here.
import { powerOfTwo } from '../../chip/float-format';
import { mantissaBits, overflowsToInfinity, type Rounding } from '../model/float';

const ESTIMATE_STEPS = 128;

/** `magnitude` as `significand * 2 ** exponent`, with the significand in [1, 2). */
function normalize(magnitude: number): { significand: number; exponent: number } {
  let exponent = Math.min(Math.floor(Math.log2(magnitude)), 1023);
  // The logarithm can round up to a whole number.
  if (powerOfTwo(exponent) > magnitude) exponent--;
  return { significand: magnitude / powerOfTwo(exponent), exponent };
}

function middleOfInterval(significand: number, steps: number): number {
  return (Math.floor(significand * steps) + 0.5) / steps;
}

function toSevenBits(significand: number): number {
  return Math.round(significand * ESTIMATE_STEPS) / ESTIMATE_STEPS;
}

export function reciprocalRootEstimate(value: number): number {
  if (!(value > 0) || value === Infinity) return 1 / Math.sqrt(value);
  const { significand, exponent } = normalize(value);
  const odd = exponent & 1;
  const middle = middleOfInterval(significand, ESTIMATE_STEPS / 2) * (1 + odd);
  return toSevenBits(2 / Math.sqrt(middle)) * powerOfTwo(-1 - (exponent - odd) / 2);
}

export function reciprocalEstimate(value: number, { element, mode }: Rounding): number {
  if (value === 0 || !Number.isFinite(value)) return 1 / value;
  const { significand, exponent } = normalize(Math.abs(value));
  const precision = mantissaBits(element);
  const highestExponent = powerOfTwo(element.bits - precision - 2) - 1;
  const resultExponent = -1 - exponent;
  if (resultExponent > highestExponent) {
    const largest = (2 - powerOfTwo(-precision)) * powerOfTwo(highestExponent);
    return Math.sign(value) * (overflowsToInfinity(mode, value < 0) ? Infinity : largest);
  }
  // A denormal result drops the bits that do not fit.
  const keptBits = powerOfTwo(precision - Math.max(1 - highestExponent - resultExponent, 0));
  const estimate = toSevenBits(2 / middleOfInterval(significand, ESTIMATE_STEPS));
  const kept = Math.floor(estimate * keptBits) / keptBits;
  return Math.sign(value) * kept * powerOfTwo(resultExponent);
}
