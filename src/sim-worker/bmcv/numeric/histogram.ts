// Histograms of one to three channels, and histogram equalisation.

export interface HistogramAxis {
  readonly values: ArrayLike<number>;
  readonly bins: number;
  readonly low: number;
  /** Excluded. */
  readonly high: number;
}

/** The first axis varies slowest. A pixel outside any axis's range is not counted. */
export function histogram(axes: readonly HistogramAxis[], weights?: Float32Array): Float32Array {
  const cells = new Int32Array(axes[0].values.length);
  for (const { values, bins, low, high } of axes) {
    for (let at = 0; at < cells.length; at++) {
      const value = values[at];
      const counted = cells[at] >= 0 && value >= low && value < high;
      cells[at] = counted
        ? cells[at] * bins + Math.floor(((value - low) * bins) / (high - low))
        : -1;
    }
  }
  const totals = new Float64Array(axes.reduce((count, axis) => count * axis.bins, 1));
  for (let at = 0; at < cells.length; at++)
    if (cells[at] >= 0) totals[cells[at]] += weights ? weights[at] : 1;
  return new Float32Array(totals);
}

/** As OpenCV's equalizeHist: the darkest level present becomes 0, the lightest 255. */
export function equalise(pixels: Uint8Array): Uint8Array {
  const counts = histogram([{ values: pixels, bins: 256, low: 0, high: 256 }]);
  const darkest = counts.findIndex((count) => count > 0);
  const scale = Math.fround(255 / (pixels.length - counts[darkest]));
  if (!Number.isFinite(scale)) return pixels.slice();
  const table = new Uint8ClampedArray(256);
  for (let level = darkest + 1, total = 0; level < 256; level++) {
    total += counts[level];
    table[level] = Math.fround(total * scale);
  }
  return pixels.map((level) => table[level]);
}
