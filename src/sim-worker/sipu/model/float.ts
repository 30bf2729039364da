// IEEE 754 arithmetic in every RISC-V rounding mode.
//
// Values are doubles. For a double result an operation rounds by itself. For a narrower one it
// returns a double that rounds as the exact result would, and `encode` does the one real rounding.
import { codecOf } from '../../chip/codec';
import { DTYPES } from '../../chip/dtype';
import { encodeFloat, powerOfTwo, type FloatFormat } from '../../chip/float-format';
import type { RoundingMode } from '../../chip/rounding';
import type { ElementType } from './types';

/** To odd: truncate, and set the last bit if anything was lost. */
export type Mode = RoundingMode | 'odd';

export const NEAREST_EVEN: Mode = 'RM_HALF_TO_EVEN';

/** In the order of the `frm` register: RNE, RTZ, RDN, RUP, RMM. */
export const FRM_MODES: readonly Mode[] = [
  NEAREST_EVEN,
  'RM_TOWARDS_ZERO',
  'RM_DOWN',
  'RM_UP',
  'RM_HALF_AWAY_FROM_ZERO',
];

/** Where a result is going. */
export interface Rounding {
  readonly element: ElementType;
  readonly mode: Mode;
}

/** The value `mantissa * 2 ** exponent`. */
interface Exact {
  readonly mantissa: bigint;
  readonly exponent: number;
}

const DOUBLE = { precision: 53, lowestExponent: -1074, highestExponent: 1023 };
const double = new Float64Array(1);
const doubleBits = new BigUint64Array(double.buffer);

function formatOf({ dtype }: ElementType): FloatFormat | undefined {
  return dtype && DTYPES[dtype].format;
}

export function mantissaBits(element: ElementType): number {
  return formatOf(element)?.mantissaBits ?? DOUBLE.precision - 1;
}

/** The bits of a float narrower than a double. Every NaN becomes RISC-V's canonical one. */
export function encode(value: number, element: ElementType, mode: Mode): number {
  const format = formatOf(element);
  if (!format) throw new Error(`${element.name} is not a narrow float`);
  if (Number.isNaN(value) && format.hasInfinity) {
    return format.overflowBits + powerOfTwo(format.mantissaBits - 1);
  }
  if (mode !== 'odd') return encodeFloat(value, format, mode);
  const bits = encodeFloat(value, format, 'RM_TOWARDS_ZERO');
  return decode(bits, element) === value ? bits : (bits | 1) >>> 0;
}

export function decode(bits: number, { dtype = 'fp32' }: ElementType): number {
  return codecOf(dtype).decode(bits);
}

/** The value that a register holds after `value` is written to it. */
export function rounded(value: number, { element, mode }: Rounding): number {
  return element.bits === 64 ? value : decode(encode(value, element, mode), element);
}

function exactOf(value: number): Exact {
  double[0] = value;
  const field = Number((doubleBits[0] >> 52n) & 0x7ffn);
  const magnitude = BigInt.asUintN(52, doubleBits[0]) | (field > 0 ? 1n << 52n : 0n);
  const exponent = Math.max(field - 1, 0) + DOUBLE.lowestExponent;
  return { mantissa: value < 0 ? -magnitude : magnitude, exponent };
}

export function overflowsToInfinity(mode: Mode, negative: boolean): boolean {
  return mode !== 'RM_TOWARDS_ZERO' && mode !== 'odd' && mode !== (negative ? 'RM_UP' : 'RM_DOWN');
}

function roundsAway(
  kept: bigint,
  lost: bigint,
  half: bigint,
  mode: Mode,
  negative: boolean,
): boolean {
  if (lost === 0n) return false;
  if (mode === NEAREST_EVEN) return lost > half || (lost === half && kept % 2n === 1n);
  if (mode === 'RM_HALF_AWAY_FROM_ZERO') return lost >= half;
  if (mode === 'odd') return kept % 2n === 0n;
  return mode === (negative ? 'RM_DOWN' : 'RM_UP');
}

function toDouble({ mantissa, exponent }: Exact, mode: Mode): number {
  const negative = mantissa < 0n;
  const magnitude = negative ? -mantissa : mantissa;
  const lastPlace = exponent + magnitude.toString(2).length - DOUBLE.precision;
  const place = Math.max(lastPlace, exponent, DOUBLE.lowestExponent);
  const shift = BigInt(place - exponent);
  const kept = magnitude >> shift;
  const away = roundsAway(kept, magnitude - (kept << shift), (1n << shift) / 2n, mode, negative);
  const scale = place > DOUBLE.highestExponent ? Infinity : powerOfTwo(place);
  let value = Number(away ? kept + 1n : kept) * scale;
  if (value === Infinity && !overflowsToInfinity(mode, negative)) value = Number.MAX_VALUE;
  return negative ? -value : value;
}

function isOrdinary(value: number): boolean {
  return value !== 0 && Number.isFinite(value);
}

/** Whether the machine's own double arithmetic gives a product, quotient or root that will do. */
function isNative({ element, mode }: Rounding): boolean {
  return element.bits < 64 || mode === NEAREST_EVEN;
}

function exactProduct(a: number, b: number): Exact {
  const [x, y] = [exactOf(a), exactOf(b)];
  return { mantissa: x.mantissa * y.mantissa, exponent: x.exponent + y.exponent };
}

/** Terms that cancel give +0, but -0 when rounding down. */
function signedSum(a: number, b: number, mode: Mode): number {
  return mode === 'RM_DOWN' ? -(-a - b) : a + b;
}

function sumToOdd(a: number, b: number, mode: Mode): number {
  const sum = signedSum(a, b, mode);
  // Knuth's two-sum gives exactly what the addition lost.
  const share = sum - a;
  const lost = a - (sum - share) + (b - share);
  if (!isOrdinary(lost)) return sum;
  double[0] = sum;
  if ((doubleBits[0] & 1n) === 0n) doubleBits[0] += lost > 0 === sum > 0 ? 1n : -1n;
  return double[0];
}

export function multiply(a: number, b: number, rounding: Rounding): number {
  if (isNative(rounding) || !isOrdinary(a) || !isOrdinary(b)) return a * b;
  return toDouble(exactProduct(a, b), rounding.mode);
}

export function multiplyAdd(a: number, b: number, c: number, rounding: Rounding): number {
  const { element, mode } = rounding;
  if (element.bits < 64) return sumToOdd(a * b, c, mode);
  if (!isOrdinary(a) || !isOrdinary(b)) return signedSum(a * b, c, mode);
  if (!Number.isFinite(c)) return c;
  if (c === 0) return multiply(a, b, rounding);
  const terms = [exactProduct(a, b), exactOf(c)];
  const exponent = Math.min(terms[0].exponent, terms[1].exponent);
  const [x, y] = terms.map((term) => term.mantissa << BigInt(term.exponent - exponent));
  return x + y === 0n ? signedSum(1, -1, mode) : toDouble({ mantissa: x + y, exponent }, mode);
}

export function add(a: number, b: number, rounding: Rounding): number {
  const native = rounding.element.bits === 64 && rounding.mode === NEAREST_EVEN;
  return native ? a + b : multiplyAdd(a, 1, b, rounding);
}

/** Enough extra bits that a quotient or root of denormals still has more than a double keeps. */
const GUARD_BITS = 128;

export function divide(a: number, b: number, rounding: Rounding): number {
  if (isNative(rounding) || !isOrdinary(a) || !isOrdinary(b)) return a / b;
  const [x, y] = [exactOf(Math.abs(a)), exactOf(Math.abs(b))];
  const dividend = x.mantissa << BigInt(GUARD_BITS);
  const quotient = (dividend / y.mantissa) | (dividend % y.mantissa === 0n ? 0n : 1n);
  const mantissa = a < 0 === b < 0 ? quotient : -quotient;
  return toDouble({ mantissa, exponent: x.exponent - y.exponent - GUARD_BITS }, rounding.mode);
}

export function squareRoot(a: number, rounding: Rounding): number {
  if (isNative(rounding) || !isOrdinary(a) || a < 0) return Math.sqrt(a);
  const { mantissa, exponent } = exactOf(a);
  const shift = GUARD_BITS + (exponent & 1);
  const square = mantissa << BigInt(shift);
  // Newton's method, which after one step falls towards the integer root from above.
  const improve = (guess: bigint): bigint => (guess + square / guess) >> 1n;
  let root = improve(BigInt(Math.ceil(Math.sqrt(Number(square)))));
  while (root * root > square) root = improve(root);
  const sticky = root * root === square ? 0n : 1n;
  return toDouble({ mantissa: root | sticky, exponent: (exponent - shift) / 2 }, rounding.mode);
}

export function fromInteger(value: bigint, { element, mode }: Rounding): number {
  const nearest = Number(value);
  if (Number.isSafeInteger(nearest)) return nearest;
  return toDouble({ mantissa: value, exponent: 0 }, element.bits === 64 ? mode : 'odd');
}

/** A NaN loses to a number, and -0 is less than +0. */
export function minimum(a: number, b: number): number {
  return Number.isNaN(a) ? b : Number.isNaN(b) ? a : Math.min(a, b);
}

export function maximum(a: number, b: number): number {
  return -minimum(-a, -b);
}
