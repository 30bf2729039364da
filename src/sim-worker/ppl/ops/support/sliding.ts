// Slides a window over planes of values. Inserts and padding are written out first, so that every
// tap is a fixed offset from the window's corner.
import type { Dim2 } from '../../issue/call';
import { paddedSize, type PadMode, type Window } from './window';

const PADDING = -1;
const INSERTED = -2;

/** Where a position outside 0 to `size` takes its value from. */
function foldedInside(at: number, size: number, mode: PadMode): number {
  const modulo = (period: number): number => ((at % period) + period) % period;
  if (mode === 'circular') return modulo(size);
  if (mode === 'replicate' || size === 1) return Math.min(Math.max(at, 0), size - 1);
  const phase = modulo(2 * size - 2);
  return phase < size ? phase : 2 * size - 2 - phase;
}

/** For each position along a padded axis, the source's index, PADDING or INSERTED. */
function axisSources(
  window: Window,
  axis: keyof Dim2,
  size: number,
  paddedLength: number,
): Int32Array {
  const pitch = window.insert[axis] + 1;
  const spread = (size - 1) * pitch + 1;
  const before = axis === 'h' ? window.pad.top : window.pad.left;
  return Int32Array.from({ length: paddedLength }, (_, position) => {
    let at = position - before;
    if (at < 0 || at >= spread) {
      if (window.padMode === 'constant') return PADDING;
      at = foldedInside(at, spread, window.padMode);
    }
    return at % pitch === 0 ? at / pitch : INSERTED;
  });
}

export class Slider {
  /** The offset of each tap from the window's corner, in row order. */
  readonly taps: Int32Array;
  /** The offset of each window's corner in a padded plane, in the result's order. */
  readonly corners: Int32Array;
  readonly paddedElements: number;
  /** Undefined when there is nothing to add. */
  private readonly sources: readonly [Int32Array, Int32Array] | undefined;

  constructor(
    window: Window,
    private readonly input: Dim2,
    output: Dim2,
  ) {
    const { kernel, stride, dilation } = window;
    const padded = paddedSize(window, input);
    const grid = (size: Dim2, step: Dim2): Int32Array => {
      const offsets = new Int32Array(size.h * size.w);
      for (let i = 0; i < offsets.length; i++) {
        offsets[i] = Math.floor(i / size.w) * step.h * padded.w + (i % size.w) * step.w;
      }
      return offsets;
    };
    this.taps = grid(kernel, dilation);
    this.corners = grid(output, stride);
    this.paddedElements = padded.h * padded.w;
    this.sources =
      this.paddedElements === input.h * input.w
        ? undefined
        : [
            axisSources(window, 'h', input.h, padded.h),
            axisSources(window, 'w', input.w, padded.w),
          ];
  }

  /** Plane number `plane` of `values` with its inserts and padding, perhaps written to `room`. */
  padded(
    values: Float64Array,
    plane: number,
    padValue: number,
    insertValue: number,
    room: Float64Array,
  ): Float64Array {
    const { h, w } = this.input;
    const start = plane * h * w;
    if (!this.sources) return values.subarray(start, start + h * w);
    const [rows, columns] = this.sources;
    let to = 0;
    for (const y of rows) {
      for (let i = 0; i < columns.length; i++) {
        const x = columns[i];
        if (y >= 0 && x >= 0) room[to++] = values[start + y * w + x];
        else room[to++] = y === PADDING || x === PADDING ? padValue : insertValue;
      }
    }
    return room;
  }
}

/**
 * The vector unit's float sum of a window times `weights`: even and odd terms apart, and every step
 * rounded to the tensor's own type. A bias starts the odd sum.
 */
export function pairedSum(
  plane: Float64Array,
  corner: number,
  taps: Int32Array,
  weights: Float64Array,
  bias: number,
  round: (value: number) => number,
): number {
  let even = 0;
  let odd = bias;
  for (let i = 0; i < taps.length; i++) {
    const term = round(plane[corner + taps[i]] * weights[i]);
    if (i % 2 === 0) even = round(even + term);
    else odd = round(odd + term);
  }
  return even + odd;
}

export function exactSum(
  plane: Float64Array,
  corner: number,
  taps: Int32Array,
  weights: Float64Array,
): number {
  let sum = 0;
  for (let i = 0; i < taps.length; i++) sum += plane[corner + taps[i]] * weights[i];
  return sum;
}
