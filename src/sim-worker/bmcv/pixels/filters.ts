// Neighbourhood filters on bytes, with OpenCV's kernels and reflect-101 borders.
import { bandRow, clamp, type Band } from './channel';
import { convolveAndShift, forEachConvolvedRow, type Kernel } from './separable';

const WEIGHT_BITS = 11;

/** What OpenCV takes for small sizes when no sigma is given. */
const FIXED_GAUSSIANS: Readonly<Record<number, readonly number[]>> = {
  3: [1, 2, 1],
  5: [1, 4, 6, 4, 1],
  7: [2, 7, 14, 18, 14, 7, 2],
};

/** Integers that sum to exactly 2 ** WEIGHT_BITS, so that flat areas keep their level. */
function gaussianKernel(size: number, givenSigma: number): number[] {
  const middle = (size - 1) / 2;
  const sigma = givenSigma > 0 ? givenSigma : 0.3 * (middle - 1) + 0.8;
  const bell = Array.from({ length: size }, (_, i) =>
    Math.exp(-((i - middle) ** 2) / (2 * sigma ** 2)),
  );
  const shape = givenSigma > 0 ? bell : (FIXED_GAUSSIANS[size] ?? bell);
  const total = shape.reduce((sum, value) => sum + value);
  const kernel = shape.map((value) => Math.round((value / total) * 2 ** WEIGHT_BITS));
  kernel[size >> 1] += 2 ** WEIGHT_BITS - kernel.reduce((sum, value) => sum + value);
  return kernel;
}

export interface GaussianShape {
  readonly width: number;
  readonly height: number;
  readonly sigmaX: number;
  readonly sigmaY: number;
}

export function gaussianBlur(
  source: Band,
  target: Band,
  { width, height, sigmaX, sigmaY }: GaussianShape,
): void {
  const down = gaussianKernel(height, sigmaY > 0 ? sigmaY : sigmaX);
  convolveAndShift(
    source,
    target,
    { across: gaussianKernel(width, sigmaX), down },
    2 * WEIGHT_BITS,
  );
}

export function pyramidDown(source: Band, target: Band): void {
  convolveAndShift(source, target, { across: FIXED_GAUSSIANS[5], down: FIXED_GAUSSIANS[5] }, 8, 2);
}

/** Binomial smoothing, differenced `order` times. Size 1 means no smoothing. */
function derivative(order: number, size: number): number[] {
  const length = size === 1 && order > 0 ? 3 : size;
  let kernel = [1];
  while (kernel.length < length) {
    const previous = kernel;
    const sign = previous.length <= order ? -1 : 1;
    kernel = [...previous, 0].map((value, i) => sign * value + (previous[i - 1] ?? 0));
  }
  return kernel;
}

export function sobelKernel(dx: number, dy: number, size: number): Kernel {
  return { across: derivative(dx, size), down: derivative(dy, size) };
}

export interface SobelOptions {
  readonly dx: number;
  readonly dy: number;
  readonly size: number;
  readonly scale: number;
  readonly delta: number;
}

/** Negative gradients saturate to 0. */
export function sobel(
  source: Band,
  target: Band,
  { dx, dy, size, scale, delta }: SobelOptions,
): void {
  const rounded = new Uint8ClampedArray(target.rowBytes);
  forEachConvolvedRow(source, [sobelKernel(dx, dy, size)], (y, [sums]) => {
    for (let x = 0; x < rounded.length; x++) rounded[x] = sums[x] * scale + delta;
    bandRow(target, y).set(rounded);
  });
}

export function laplacian(source: Band, target: Band, size: number): void {
  forEachConvolvedRow(
    source,
    [sobelKernel(2, 0, size), sobelKernel(0, 2, size)],
    (y, [across, down]) => {
      const row = bandRow(target, y);
      for (let x = 0; x < row.length; x++) row[x] = clamp(across[x] + down[x], 0, 255);
    },
  );
}
