// Separable convolution of a band with integer kernels, a row at a time.
import { freshWorkspace, type Workspace } from '../simd/workspace';
import { bandRow, clamp, type Band } from './channel';

/** Maps a position outside 0..length-1 to one inside. */
export type Border = (position: number, length: number) => number;

/** gfedcb|abcdefgh|gfedcba */
export const reflect101: Border = (position, length) => {
  if (length === 1) return 0;
  const period = 2 * length - 2;
  const folded = Math.abs(position) % period;
  return folded < length ? folded : period - folded;
};

export const replicate: Border = (position, length) => clamp(position, 0, length - 1);

export interface Kernel {
  readonly across: readonly number[];
  readonly down: readonly number[];
  readonly border?: Border;
}

/** Gives the address of row `y` of the correlation, which is anchored at the kernel's centre. */
export function convolver(
  workspace: Workspace,
  band: Band,
  { across, down, border = reflect101 }: Kernel,
): (y: number) => number {
  const { bytes, offsetBytes, strideBytes, rowBytes, rows, stepBytes } = band;
  const { convolveDown, convolveAcross } = workspace.kernels;
  const source = workspace.put(bytes.subarray(offsetBytes, offsetBytes + rows * strideBytes));
  const [acrossWeights, downWeights] = [across, down].map((weights) =>
    workspace.put(Int32Array.from(weights)),
  );
  const reach = across.length >> 1;
  const margin = reach * stepBytes;
  const [starts, line, sums] = [down.length, rowBytes + 2 * margin, rowBytes].map((count) =>
    workspace.allocate(4 * count),
  );
  const width = rowBytes / stepBytes;
  const outside = Array.from({ length: 2 * reach }, (_, i) =>
    i < reach ? i - reach : width + i - reach,
  );
  return (y) => {
    const top = y - (down.length >> 1);
    workspace
      .ints(starts, down.length)
      .set(down.map((_, tap) => source + border(top + tap, rows) * strideBytes));
    convolveDown(starts, downWeights, down.length, rowBytes, line + 4 * margin);
    const values = workspace.ints(line, rowBytes + 2 * margin);
    for (const x of outside) {
      const from = margin + border(x, width) * stepBytes;
      values.copyWithin(margin + x * stepBytes, from, from + stepBytes);
    }
    convolveAcross(line, stepBytes, acrossWeights, across.length, rowBytes, sums);
    return sums;
  };
}

/** For each row of the band, the row of each kernel's correlation. */
export function forEachConvolvedRow(
  band: Band,
  kernels: readonly Kernel[],
  visit: (y: number, rows: Int32Array[]) => void,
): void {
  const workspace = freshWorkspace();
  const convolvers = kernels.map((kernel) => convolver(workspace, band, kernel));
  for (let y = 0; y < band.rows; y++)
    visit(
      y,
      convolvers.map((rowAt) => workspace.ints(rowAt(y), band.rowBytes)),
    );
}

/** Stores the correlation shifted right by `bits`. With `skip` 2, every second row and column. */
export function convolveAndShift(
  source: Band,
  target: Band,
  kernel: Kernel,
  bits: number,
  skip = 1,
): void {
  const workspace = freshWorkspace();
  const rowAt = convolver(workspace, source, kernel);
  const address = workspace.allocate(source.rowBytes);
  const narrowed = workspace.bytes(address, source.rowBytes);
  for (let y = 0; y < target.rows; y++) {
    workspace.kernels.narrowShifted(rowAt(skip * y), bits, source.rowBytes, address);
    const row = bandRow(target, y);
    if (skip === 1) row.set(narrowed);
    else for (let x = 0; x < row.length; x++) row[x] = narrowed[skip * x];
  }
}
