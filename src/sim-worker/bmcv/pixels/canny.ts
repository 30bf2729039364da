// Canny's edge detector, with OpenCV's choices of border, direction sectors and ties.
import { bandRow, type Band } from './channel';
import { sobelKernel } from './filters';
import { forEachConvolvedRow, replicate } from './separable';

export interface CannyOptions {
  readonly thresholds: readonly [number, number];
  readonly aperture: number;
  readonly euclidean: boolean;
}

const TAN_22_5 = Math.SQRT2 - 1;
const WEAK = 1;
const EDGE = 255;

/** Each pixel's gradient strength, and the offset of its neighbour along the gradient. */
function gradients(
  source: Band,
  { aperture, euclidean }: CannyOptions,
  pitch: number,
): [Float32Array, Int32Array] {
  const kernels = [sobelKernel(1, 0, aperture), sobelKernel(0, 1, aperture)].map((kernel) => ({
    ...kernel,
    border: replicate,
  }));
  const strength = new Float32Array(pitch * (source.rows + 2));
  const along = new Int32Array(strength.length);
  forEachConvolvedRow(source, kernels, (y, [across, down]) => {
    for (let x = 0, at = (y + 1) * pitch + 1; x < source.rowBytes; x++, at++) {
      const dx = Math.abs(across[x]);
      const dy = Math.abs(down[x]);
      strength[at] = euclidean ? Math.sqrt(dx * dx + dy * dy) : dx + dy;
      if (dy < dx * TAN_22_5) along[at] = 1;
      else if (dy * TAN_22_5 > dx) along[at] = pitch;
      else along[at] = (across[x] ^ down[x]) < 0 ? pitch - 1 : pitch + 1;
    }
  });
  return [strength, along];
}

export function canny(source: Band, target: Band, options: CannyOptions): void {
  const [low, high] = [Math.min(...options.thresholds), Math.max(...options.thresholds)];
  // A margin of one empty pixel spares the loops their bounds checks.
  const pitch = source.rowBytes + 2;
  const [strength, along] = gradients(source, options, pitch);
  const marks = new Uint8Array(strength.length);
  const pending: number[] = [];
  for (let at = pitch; at < strength.length - pitch; at++) {
    const value = strength[at];
    const offset = along[at];
    if (value <= low || value <= strength[at - offset]) continue;
    const next = strength[at + offset];
    const winsTies = offset === 1 || offset === pitch;
    if (value < next || (value === next && !winsTies)) continue;
    marks[at] = value > high ? EDGE : WEAK;
    if (value > high) pending.push(at);
  }

  const neighbours = [-pitch - 1, -pitch, -pitch + 1, -1, 1, pitch - 1, pitch, pitch + 1];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    for (const offset of neighbours) {
      if (marks[at + offset] !== WEAK) continue;
      marks[at + offset] = EDGE;
      pending.push(at + offset);
    }
  }
  for (let y = 0; y < target.rows; y++) {
    const row = bandRow(target, y);
    for (let x = 0; x < row.length; x++)
      row[x] = marks[(y + 1) * pitch + x + 1] === EDGE ? EDGE : 0;
  }
}
