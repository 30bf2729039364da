// Stockham's FFT for lengths that are products of 2, 3 and 5; the usual libraries take powers of two.

export interface Complex {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** The factors of `length`, or undefined if it has one other than 2, 3 and 5. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (const radix of [2, 3, 5]) {
    for (; rest > 1 && rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest === 1 ? radices : undefined;
}

function complexOf(length: number): Complex {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

function rootsOfUnity(length: number, sign: number): Complex {
  const angles = Float64Array.from({ length }, (_, index) => (sign * 2 * Math.PI * index) / length);
  return { real: angles.map(Math.cos), imaginary: angles.map(Math.sin) };
}

/** Splits each transform of `length` points that are `stride` apart into `radix` shorter ones. */
function split(
  from: Complex,
  to: Complex,
  length: number,
  stride: number,
  radix: number,
  roots: Complex,
): void {
  const { real: xr, imaginary: xi } = from;
  const [yr, yi] = [to.real.fill(0), to.imaginary.fill(0)];
  const part = length / radix;
  const rootStep = roots.real.length / length;
  for (let base = 0; base < xr.length; base += length * stride) {
    for (let point = 0; point < length; point++) {
      for (let branch = 0; branch < radix; branch++) {
        const root = ((point * branch) % length) * rootStep;
        const cos = roots.real[root];
        const sin = roots.imaginary[root];
        const source = base + point * stride;
        const target = base + ((point % part) * radix + branch) * stride;
        for (let i = 0; i < stride; i++) {
          yr[target + i] += xr[source + i] * cos - xi[source + i] * sin;
          yi[target + i] += xr[source + i] * sin + xi[source + i] * cos;
        }
      }
    }
  }
}

/** Transforms along one axis, whose points are `stride` apart, without scaling. Overwrites `data`. */
export function fftAlong(data: Complex, length: number, stride: number, forward: boolean): Complex {
  const roots = rootsOfUnity(length, forward ? -1 : 1);
  let [from, to] = [data, complexOf(data.real.length)];
  let rest = length;
  for (const radix of radicesOf(length) ?? []) {
    split(from, to, rest, (stride * length) / rest, radix, roots);
    [from, to] = [to, from];
    rest /= radix;
  }
  return from;
}
