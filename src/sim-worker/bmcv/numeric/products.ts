// Matrix products, summed in float64, which is exact for 8-bit integers.

export type Elements = Float32Array | Int8Array | Uint8Array;

/** A is m x k. B is k x n, or n x k if it is transposed. */
export interface ProductShape {
  readonly m: number;
  readonly n: number;
  readonly k: number;
  readonly transposedB: boolean;
}

/** Rows of B are widened this many at a time: the loops see one type and reuse what they load. */
const GROUP = 4;

function loadGroup(b: Elements, first: number, rows: readonly Float32Array[]): void {
  rows.forEach((row, index) => {
    const values = b.subarray((first + index) * row.length, (first + index + 1) * row.length);
    if (values.length > 0) row.set(values);
    else row.fill(0);
  });
}

function addScaledRows(
  sums: Float64Array,
  rows: readonly Float32Array[],
  weights: Float32Array,
): void {
  const [b0, b1, b2, b3] = rows;
  const [a0, a1 = 0, a2 = 0, a3 = 0] = weights;
  for (let j = 0; j < sums.length; j++)
    sums[j] += a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
}

function dotRows(a: Float32Array, rows: readonly Float32Array[]): number[] {
  const [b0, b1, b2, b3] = rows;
  let [s0, s1, s2, s3] = [0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    const value = a[i];
    s0 += value * b0[i];
    s1 += value * b1[i];
    s2 += value * b2[i];
    s3 += value * b3[i];
  }
  return [s0, s1, s2, s3];
}

export function rowsOf<T extends { length: number; subarray(start: number, end: number): T }>(
  values: T,
  columns: number,
): T[] {
  return Array.from({ length: Math.floor(values.length / columns) }, (_, row) =>
    values.subarray(row * columns, (row + 1) * columns),
  );
}

export function multiply(
  a: Elements,
  b: Elements,
  { m, n, k, transposedB }: ProductShape,
): Float64Array {
  const product = new Float64Array(m * n);
  const [lefts, sums] = [rowsOf(new Float32Array(a), k), rowsOf(product, n)];
  const group = Array.from({ length: GROUP }, () => new Float32Array(transposedB ? k : n));
  for (let first = 0; first < (transposedB ? n : k); first += GROUP) {
    loadGroup(b, first, group);
    for (let i = 0; i < m; i++) {
      if (transposedB) sums[i].set(dotRows(lefts[i], group).slice(0, n - first), first);
      else addScaledRows(sums[i], group, lefts[i].subarray(first, first + GROUP));
    }
  }
  return product;
}

export interface StridedView {
  readonly rows: number;
  readonly columns: number;
  /** In elements. Swapping the two transposes the matrix. */
  readonly rowStride: number;
  readonly columnStride: number;
}

export function spanOf({ rows, columns, rowStride, columnStride }: StridedView): number {
  return (rows - 1) * rowStride + (columns - 1) * columnStride + 1;
}

/** The view's elements as a dense matrix. */
export function gather(
  values: Float32Array,
  { rows, columns, rowStride, columnStride }: StridedView,
): Float32Array {
  const dense = new Float32Array(rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      dense[at++] = values[row * rowStride + column * columnStride];
  }
  return dense;
}

/** An arithmetic shift that rounds halves up. */
export function shiftRounding(value: number, bits: number): number {
  return Math.floor(value / 2 ** bits + 0.5);
}
