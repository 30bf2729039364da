// The sums behind every matrix product and dense convolution, over plain arrays.
import { addProduct, multiplesOf } from '../../../simd/product';
import { freshUnit } from '../../../simd/unit';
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

/** A product whose rows may be scattered, as a convolution's windows are in its image. */
export interface Sums {
  readonly out: Float64Array;
  readonly outSteps: { readonly row: number; readonly column: number };
  /** Term t of row r is `rows[rowStarts[r] + termOffsets[t]]`. */
  readonly rows: Float64Array;
  readonly rowStarts: Int32Array;
  readonly termOffsets: Int32Array;
  readonly columns: Float64Array;
  readonly columnSteps: { readonly term: number; readonly column: number };
  readonly columnCount: number;
}

/** fp32 holds every whole number up to this. */
const LARGEST_EXACT_SINGLE = 2 ** 24;
const FEWEST_TERMS_AT_ONCE = 32;

export function transposed(matrix: Float64Array, rows: number, columns: number): Float64Array {
  const out = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      out[column * rows + row] = matrix[row * columns + column];
    }
  }
  return out;
}

export function sumsOf({ out, left, right, rightIsTransposed, m, k, n }: Product): Sums {
  return {
    out,
    outSteps: { row: n, column: 1 },
    rows: left,
    rowStarts: multiplesOf(k, m),
    termOffsets: multiplesOf(1, k),
    columns: right,
    columnSteps: rightIsTransposed ? { term: 1, column: k } : { term: n, column: 1 },
    columnCount: n,
  };
}

/** Sums `termsAtOnce` terms at a time in fp32, and adds each part to `out`. */
function addOnSimdUnit(sums: Sums, termsAtOnce: number): void {
  const { out, outSteps, rowStarts, termOffsets, columnSteps } = sums;
  const unit = freshUnit();
  const [rows, columns] = [unit.putSingles(sums.rows), unit.putSingles(sums.columns)];
  const address = unit.allocate(out.length);
  for (let first = 0; first < termOffsets.length; first += termsAtOnce) {
    const offsets = termOffsets.subarray(first, first + termsAtOnce);
    unit.singles(address, out.length).fill(0);
    addProduct(unit, {
      out: { address, rowStep: outSteps.row, columnStep: outSteps.column },
      rows: { address: rows, starts: rowStarts, termOffsets: offsets },
      columns: {
        address: columns + 4 * first * columnSteps.term,
        count: sums.columnCount,
        termStep: columnSteps.term,
        step: columnSteps.column,
      },
      terms: offsets.length,
    });
    const part = unit.singles(address, out.length);
    for (let i = 0; i < out.length; i++) out[i] += part[i];
  }
}

/** Replaces each result by `sum` of it, its row's start and its column's. */
function updateEach(
  sums: Sums,
  sum: (previous: number, row: number, column: number) => number,
): void {
  const { out, outSteps, rowStarts, columnSteps } = sums;
  for (let row = 0; row < rowStarts.length; row++) {
    for (let column = 0; column < sums.columnCount; column++) {
      const at = row * outSteps.row + column * outSteps.column;
      out[at] = sum(out[at], rowStarts[row], column * columnSteps.column);
    }
  }
}

function largestSize(values: Float64Array): number {
  let largest = 1;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The cube unit's float product: fp32 sums, in blocks of 32 terms. */
export function addFloatSums(sums: Sums): void {
  addOnSimdUnit(sums, sums.termOffsets.length);
}

/** Exact for integers of at most 16 bits. */
export function addIntegerSums(sums: Sums): void {
  const { rows, termOffsets, columns, columnSteps } = sums;
  const exactTerms = Math.floor(LARGEST_EXACT_SINGLE / (largestSize(rows) * largestSize(columns)));
  if (exactTerms >= FEWEST_TERMS_AT_ONCE) return addOnSimdUnit(sums, exactTerms);
  updateEach(sums, (previous, row, column) => {
    let sum = previous;
    for (let i = 0; i < termOffsets.length; i++)
      sum += rows[row + termOffsets[i]] * columns[column + i * columnSteps.term];
    return sum;
  });
}

/** The vector unit's fp32 product: every step rounds, and even and odd terms are summed apart. */
export function addSingleSums(sums: Sums): void {
  const { rows, termOffsets, columns, columnSteps } = sums;
  const round = (value: number): number => flush(Math.fround(value));
  updateEach(sums, (previous, row, column) => {
    let even = 0;
    let odd = 0;
    for (let i = 0; i < termOffsets.length; i++) {
      const term = round(rows[row + termOffsets[i]] * columns[column + i * columnSteps.term]);
      if (i % 2 === 0) even = round(even + term);
      else odd = round(odd + term);
    }
    return round(previous + round(even + odd));
  });
}
