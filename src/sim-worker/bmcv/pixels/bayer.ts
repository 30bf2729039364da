// Bilinear demosaicing with reflect-101 borders; means are truncated.
import type { Picture } from '../image-layout';
import { bandRow, bandsOf } from './channel';
import { reflect101 } from './separable';

/** From BAYER, which is BGGR, or BAYER_RG8, which is RGGB, to RGB_PLANAR. */
export function demosaic(source: Picture, target: Picture): void {
  const [mosaic] = bandsOf(source);
  const [red, green, blue] = bandsOf(target);
  const evenAndOdd = source.layout.format === 'BAYER' ? [blue, red] : [red, blue];
  const { width, height } = source.layout;
  for (let y = 0; y < height; y++) {
    const [above, row, below] = [-1, 0, 1].map((dy) => bandRow(mosaic, reflect101(y + dy, height)));
    const parity = y & 1;
    // `near` is the colour that shares this row with green; `far` is on the rows around it.
    const [near, greens, far] = [evenAndOdd[parity], green, evenAndOdd[1 - parity]].map((band) =>
      bandRow(band, y),
    );
    for (let x = 0; x < width; x++) {
      const left = x === 0 ? 1 : x - 1;
      const right = x === width - 1 ? x - 1 : x + 1;
      const across = row[left] + row[right];
      const down = above[x] + below[x];
      if ((x & 1) === parity) {
        near[x] = row[x];
        greens[x] = (across + down) >> 2;
        far[x] = (above[left] + above[right] + below[left] + below[right]) >> 2;
      } else {
        near[x] = across >> 1;
        greens[x] = row[x];
        far[x] = down >> 1;
      }
    }
  }
}

const [KERNELS, TAPS, TAP_BYTES] = [12, 9, 64];
export const KERNEL_BYTES = KERNELS * TAPS * TAP_BYTES;

/** Bilinear weights in quarters: one sample, the mean of two or the mean of four. */
export function isBilinearKernel(bytes: Uint8Array): boolean {
  return Array.from({ length: KERNELS }).every((_, kernel) => {
    const taps = Array.from({ length: TAPS }, (_, tap) => bytes[(kernel * TAPS + tap) * TAP_BYTES]);
    const weights = taps.filter((weight) => weight > 0);
    return weights.length > 0 && weights.every((weight) => weight * weights.length === 4);
  });
}
