// Affine and perspective warps of bytes. The matrix maps output pixels to input pixels.
import type { Picture } from '../image-layout';
import { freshWorkspace } from '../simd/workspace';
import { channelsOf, rowStart } from './channel';
import type { Homography } from './homography';

export interface WarpOptions {
  readonly bilinear: boolean;
  /** What falls outside the input becomes 0, instead of repeating the input's edge. */
  readonly padded: boolean;
}

/** Of a `Places` in simd/warp.c. */
const PLACE_BYTES = 16;

/** Both pictures hold unsigned bytes in one format of one plane. */
export function warp(
  source: Picture,
  target: Picture,
  matrix: Homography,
  { bilinear, padded }: WarpOptions,
): void {
  const { width, height } = target.layout;
  const [sources, targets] = [channelsOf(source), channelsOf(target)];
  const { columns, rows, stepBytes, strideBytes } = sources[0];
  const workspace = freshWorkspace();
  const { project, sampleBilinear, sampleNearest } = workspace.kernels;
  const plane = workspace.put(source.planes[0], strideBytes);
  const coefficients = workspace.put(Float32Array.from(matrix));
  const [places, address] = [workspace.allocate(PLACE_BYTES * width), workspace.allocate(width)];
  const row = workspace.bytes(address, width);
  for (let y = 0; y < height; y++) {
    project(
      coefficients,
      y,
      columns,
      rows,
      stepBytes,
      strideBytes,
      Number(bilinear),
      Number(padded),
      width,
      places,
    );
    targets.forEach((channel, index) => {
      const samples = plane + sources[index].offsetBytes;
      if (bilinear) sampleBilinear(samples, stepBytes, strideBytes, places, width, address);
      else sampleNearest(samples, places, width, address);
      const start = rowStart(channel, y);
      if (channel.stepBytes === 1) channel.bytes.set(row, start);
      else row.forEach((value, x) => (channel.bytes[start + x * channel.stepBytes] = value));
    });
  }
}
