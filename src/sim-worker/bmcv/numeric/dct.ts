// The orthonormal DCT-II, as two matrix products.
import type { Size } from '../pixels/channel';
import { multiply } from './products';

/** The size x size matrix that transforms a column; its transpose is the inverse. */
export function dctBasis(size: number, inverse: boolean): Float32Array {
  return Float32Array.from({ length: size * size }, (_, at) => {
    const [row, column] = [Math.floor(at / size), at % size];
    const [frequency, position] = inverse ? [column, row] : [row, column];
    return (
      Math.sqrt((frequency === 0 ? 1 : 2) / size) *
      Math.cos((Math.PI * (position + 0.5) * frequency) / size)
    );
  });
}

/** `down` x values x transposed `across`. */
export function applyBases(
  values: Float32Array,
  { width, height }: Size,
  down: Float32Array,
  across: Float32Array,
): Float32Array {
  const columns = multiply(down, values, { m: height, n: width, k: height, transposedB: false });
  return new Float32Array(
    multiply(new Float32Array(columns), across, {
      m: height,
      n: width,
      k: width,
      transposedB: true,
    }),
  );
}
