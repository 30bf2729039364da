// The sums behind every matrix product and dense convolution, over plain arrays.
import { flush } from './floats';

/** `out += left * right`. All are row-major: `out` is m by n and `left` m by k. */
export interface Product {
  readonly out: Float64Array;
  readonly left: Float64Array;
  /** k by n, or n by k if `rightIsTransposed`. */
  readonly right: Float64Array;
  readonly rightIsTransposed: boolean;
  readonly m: number;
  readonly k: number;
  readonly n: number;
}

/** Terms that the cube unit sums before it rounds to fp32. */
const CUBE_BLOCK_TERMS = 32;

export function transposed(matrix: Float64Array, rows: number, columns: number): Float64Array {
  const out = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      out[column * rows + row] = matrix[row * columns + column];
    }
  }
  return out;
}

/** The right matrix with each column's terms side by side, so that both sides are read in order. */
function columnsOf({ right, rightIsTransposed, k, n }: Product): Float64Array {
  return rightIsTransposed ? right : transposed(right, k, n);
}

/**
 * Adds terms `from` to `to` of every sum, two rows by four columns at a time so that each value
 * that is loaded serves several products. At an edge, the last row or column is simply redone.
 */
function addTerms(product: Product, columns: Float64Array, from: number, to: number): void {
  const { out, left, m, k, n } = product;
  for (let column = 0; column < n; column += 4) {
    const c0 = column * k;
    const c1 = Math.min(column + 1, n - 1) * k;
    const c2 = Math.min(column + 2, n - 1) * k;
    const c3 = Math.min(column + 3, n - 1) * k;
    for (let row = 0; row < m; row += 2) {
      const r0 = row * k;
      const r1 = Math.min(row + 1, m - 1) * k;
      let upper0 = 0;
      let upper1 = 0;
      let upper2 = 0;
      let upper3 = 0;
      let lower0 = 0;
      let lower1 = 0;
      let lower2 = 0;
      let lower3 = 0;
      for (let i = from; i < to; i++) {
        const upper = left[r0 + i];
        const lower = left[r1 + i];
        const b0 = columns[c0 + i];
        const b1 = columns[c1 + i];
        const b2 = columns[c2 + i];
        const b3 = columns[c3 + i];
        upper0 += upper * b0;
        upper1 += upper * b1;
        upper2 += upper * b2;
        upper3 += upper * b3;
        lower0 += lower * b0;
        lower1 += lower * b1;
        lower2 += lower * b2;
        lower3 += lower * b3;
      }
      const [at, width] = [row * n + column, n - column];
      addFour(out, at, width, upper0, upper1, upper2, upper3);
      if (row + 1 < m) addFour(out, at + n, width, lower0, lower1, lower2, lower3);
    }
  }
}

function addFour(
  out: Float64Array,
  at: number,
  width: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  out[at] += a;
  if (width > 1) out[at + 1] += b;
  if (width > 2) out[at + 2] += c;
  if (width > 3) out[at + 3] += d;
}

/** The cube unit's float product: fp32 sums, rounded after each block of terms. */
export function addFloatProduct(product: Product): void {
  const { out, m, k, n } = product;
  const columns = columnsOf(product);
  for (let from = 0; from < k; from += CUBE_BLOCK_TERMS) {
    addTerms(product, columns, from, Math.min(from + CUBE_BLOCK_TERMS, k));
    for (let i = 0; i < m * n; i++) out[i] = Math.fround(out[i]);
  }
}

/** Exact for integers of at most 16 bits. */
export function addIntegerProduct(product: Product): void {
  addTerms(product, columnsOf(product), 0, product.k);
}

/** The vector unit's fp32 product: every step rounds, and even and odd terms are summed apart. */
export function addSingleProduct(product: Product): void {
  const { out, left, m, k, n } = product;
  const columns = columnsOf(product);
  const round = (value: number): number => flush(Math.fround(value));
  for (let row = 0; row < m; row++) {
    for (let column = 0; column < n; column++) {
      const [a, b] = [row * k, column * k];
      let even = 0;
      let odd = 0;
      for (let i = 0; i < k; i += 2) {
        even = round(even + round(left[a + i] * columns[b + i]));
        if (i + 1 < k) odd = round(odd + round(left[a + i + 1] * columns[b + i + 1]));
      }
      out[row * n + column] = round(out[row * n + column] + round(even + odd));
    }
  }
}
