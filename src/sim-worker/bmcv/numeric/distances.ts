// Distances between vectors, whole or product-quantised as in Faiss.
import { rowsOf } from './products';

export function squaredDistance(a: Float32Array, b: Float32Array, startInB = 0): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[startInB + i]) ** 2;
  return sum;
}

export function innerProduct(a: Float32Array, b: Float32Array, startInB = 0): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[startInB + i];
  return sum;
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A row for each vector of `first`, with a column for each of `second`. */
export function hammingDistances(first: Int32Array, second: Int32Array, words: number): Int32Array {
  const distances = new Int32Array((first.length / words) * (second.length / words));
  for (let a = 0, at = 0; a < first.length; a += words) {
    for (let b = 0; b < second.length; b += words, at++) {
      for (let word = 0; word < words; word++)
        distances[at] += bitCount(first[a + word] ^ second[b + word]);
    }
  }
  return distances;
}

export interface Quantiser {
  /** Slices x centroids x the slice's length. */
  readonly centroids: Float32Array;
  readonly slices: number;
  readonly byInnerProduct: boolean;
}

/** For each slice of `vector`, its distance to each of that slice's centroids. */
export function centroidTables(
  vector: Float32Array,
  { centroids, slices, byInnerProduct }: Quantiser,
): Float32Array[] {
  const length = vector.length / slices;
  const count = centroids.length / vector.length;
  const measure = byInnerProduct ? innerProduct : squaredDistance;
  return rowsOf(vector, length).map((part, slice) =>
    Float32Array.from({ length: count }, (_, centroid) =>
      measure(part, centroids, (slice * count + centroid) * length),
    ),
  );
}

/** The distance to each coded vector: the sum of one entry from each slice's table. */
export function codedDistances(tables: readonly Float32Array[], codes: Uint8Array): Float64Array {
  const distances = new Float64Array(codes.length / tables.length);
  tables.forEach((table, slice) => {
    for (let at = 0; at < distances.length; at++)
      distances[at] += table[codes[at * tables.length + slice]];
  });
  return distances;
}
