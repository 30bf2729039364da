// The series that the chip keeps in SMEM, lowest power first, and Horner's rule to sum them.

/** Entries in each table. */
export const TABLE_LENGTH = 64;

function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

function table(term: (k: number) => number): number[] {
  return Array.from({ length: TABLE_LENGTH }, (_, k) => term(k));
}

/** The Taylor term of the sine or cosine of `t` turns that has this power of `t`. */
function turnTerm(power: number): number {
  return ((-1) ** (power >> 1) * (2 * Math.PI) ** power) / factorial(power);
}

/** From tan' = 1 + tan^2, for the odd powers. */
function tangentTerms(): number[] {
  const terms = [1];
  for (let k = 1; k < TABLE_LENGTH; k++) {
    terms.push(terms.reduce((sum, term, i) => sum + term * terms[k - 1 - i], 0) / (2 * k + 1));
  }
  return terms.map((term, k) => term * Math.PI ** (2 * k + 1));
}

/** The well-known Chebyshev fit of ln(erfc(x) / t) + x^2 in t = 1 / (1 + x / 2), good to 1.2e-7. */
const ERFC_FIT = [
  -1.26551223, 1.00002368, 0.37409196, 0.09678418, -0.18628806, 0.27886807, -1.13520398, 1.48851587,
  -0.82215223, 0.17087277,
];

/** By the names of `coeff_table_mode_t`. The trigonometric series run in the square of `t`. */
export const SERIES = {
  EXP: table((k) => 1 / factorial(k)),
  LOG: table((k) => (k === 0 ? 0 : (-1) ** (k + 1) / k)),
  SIN: table((k) => turnTerm(2 * k + 1)),
  COS: table((k) => turnTerm(2 * k)),
  TAN: tangentTerms(),
  ARCSIN: table((k) => factorial(2 * k) / (4 ** k * factorial(k) ** 2 * (2 * k + 1))),
  ERF: table((k) => ERFC_FIT.at(k) ?? 0),
} as const;

export type SeriesName = keyof typeof SERIES;

/** The terms that the vendor's library sums. */
export function termCountOf(name: SeriesName): number {
  return name === 'ERF' ? ERFC_FIT.length : 16;
}

/** Sums from the highest term, rounding every product and every sum. */
export function horner(
  x: number,
  terms: ArrayLike<number>,
  round: (value: number) => number,
): number {
  let sum = terms[terms.length - 1];
  for (let k = terms.length - 2; k >= 0; k--) sum = round(round(sum * x) + terms[k]);
  return sum;
}
