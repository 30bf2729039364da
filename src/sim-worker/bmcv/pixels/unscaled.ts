// Fast paths of the post-processor for bytes that keep their size.
import { viewOf } from '../../host/c-types';
import { ELEMENT_BYTES } from '../image-layout';
import { clamp, placeStart, rowStart, type Channel, type Rect } from './channel';
import type { ColourMatrix } from './colour';
import { elementsOf } from './elements';

export function copyBytes(source: Channel, crop: Rect, target: Channel, place: Rect): void {
  const { bytes: from, stepBytes: fromStep, shiftX } = source;
  const { bytes: to, stepBytes: toStep } = target;
  const { x: left, width } = crop;
  const skip = 1 << target.shiftX;
  const dense = fromStep === 1 && toStep === 1 && shiftX === target.shiftX;
  for (let y = 0; y < crop.height; y += 1 << target.shiftY) {
    const start = rowStart(source, crop.y + y);
    let at = placeStart(target, place, y);
    if (dense) {
      const first = start + (left >> shiftX);
      to.set(from.subarray(first, first + ((width + shiftX) >> shiftX)), at);
    } else {
      for (let x = 0; x < width; x += skip, at += toStep)
        to[at] = from[start + ((left + x) >> shiftX) * fromStep];
    }
  }
}

function lookUpRow(
  from: Uint8Array,
  start: number,
  fromStep: number,
  table: Int32Array,
  to: DataView,
  at: number,
  target: Channel,
  count: number,
): void {
  const { stepBytes, bytes } = target;
  const end = at + count * stepBytes;
  const elementBytes = ELEMENT_BYTES[target.dataType];
  if (elementBytes === 4) {
    for (; at < end; at += stepBytes, start += fromStep) to.setInt32(at, table[from[start]], true);
  } else if (elementBytes === 2) {
    for (; at < end; at += stepBytes, start += fromStep) to.setInt16(at, table[from[start]], true);
  } else {
    for (; at < end; at += stepBytes, start += fromStep) bytes[at] = table[from[start]];
  }
}

/** Maps each byte through `map`, which is called 256 times. Neither channel is subsampled. */
export function mapBytes(
  source: Channel,
  crop: Rect,
  target: Channel,
  place: Rect,
  map: (value: number) => number,
): void {
  const table = new Int32Array(256);
  const { write } = elementsOf(new Uint8Array(table.buffer), target.dataType);
  const signed = source.dataType === '1N_BYTE_SIGNED';
  for (let byte = 0; byte < 256; byte++) write(4 * byte, map(signed ? (byte << 24) >> 24 : byte));
  const view = viewOf(target.bytes);
  for (let y = 0; y < crop.height; y++) {
    const start = rowStart(source, crop.y + y) + crop.x * source.stepBytes;
    lookUpRow(
      source.bytes,
      start,
      source.stepBytes,
      table,
      view,
      placeStart(target, place, y),
      target,
      crop.width,
    );
  }
}

const FRACTION_BITS = 20;
/** Standard matrices stay within 512 levels of 0..255, so a biased table can saturate. */
const BIAS = 512;
const SATURATED = Uint8Array.from({ length: 2048 }, (_, index) => clamp(index - BIAS, 0, 255));

/** Whether every row weighs luma alike and stays in the range of `SATURATED`. */
export function suitsYuvToRgb({ coefficients: m }: ColourMatrix): boolean {
  const inRange = (at: number): boolean => {
    const reach = (pick: typeof Math.min): number =>
      m[at + 3] + 255 * (pick(m[at], 0) + pick(m[at + 1], 0) + pick(m[at + 2], 0));
    return reach(Math.min) > -BIAS && reach(Math.max) < 2 * BIAS;
  };
  return m[0] === m[4] && m[0] === m[8] && [0, 4, 8].every(inRange);
}

/** The chroma terms of R, G and B for one row of chroma samples, three to a sample. */
function chromaTerms(
  u: Channel,
  v: Channel,
  y: number,
  first: number,
  m: Int32Array,
  terms: Int32Array,
): void {
  const { bytes: us, stepBytes } = u;
  const vs = v.bytes;
  let uAt = rowStart(u, y) + first * stepBytes;
  let vAt = rowStart(v, y) + first * stepBytes;
  const [, ru, rv, r0, , gu, gv, g0, , bu, bv, b0] = m;
  for (let i = 0; i < terms.length; i += 3, uAt += stepBytes, vAt += stepBytes) {
    const cb = us[uAt];
    const cr = vs[vAt];
    terms[i] = (Math.imul(ru, cb) + Math.imul(rv, cr) + r0) | 0;
    terms[i + 1] = (Math.imul(gu, cb) + Math.imul(gv, cr) + g0) | 0;
    terms[i + 2] = (Math.imul(bu, cb) + Math.imul(bv, cr) + b0) | 0;
  }
}

function addLuma(
  luma: Channel,
  start: number,
  weight: number,
  terms: Int32Array,
  targets: readonly Channel[],
  place: Rect,
  y: number,
): void {
  const { bytes: ys, stepBytes: lumaStep } = luma;
  const [red, green, blue] = targets;
  const { bytes: rs, stepBytes: step } = red;
  const gs = green.bytes;
  const bs = blue.bytes;
  let r = placeStart(red, place, y);
  let g = placeStart(green, place, y);
  let b = placeStart(blue, place, y);
  const saturated = SATURATED;
  for (let i = 0; i < terms.length; i += 3) {
    const redTerm = terms[i];
    const greenTerm = terms[i + 1];
    const blueTerm = terms[i + 2];
    const left = Math.imul(ys[start], weight);
    const right = Math.imul(ys[start + lumaStep], weight);
    rs[r] = saturated[(left + redTerm) >> FRACTION_BITS];
    gs[g] = saturated[(left + greenTerm) >> FRACTION_BITS];
    bs[b] = saturated[(left + blueTerm) >> FRACTION_BITS];
    rs[r + step] = saturated[(right + redTerm) >> FRACTION_BITS];
    gs[g + step] = saturated[(right + greenTerm) >> FRACTION_BITS];
    bs[b + step] = saturated[(right + blueTerm) >> FRACTION_BITS];
    start += 2 * lumaStep;
    r += 2 * step;
    g += 2 * step;
    b += 2 * step;
  }
}

/** For 4:2:0 and 4:2:2 sources whose crop starts and ends on a pair of pixels. */
export function yuvToRgbBytes(
  sources: readonly Channel[],
  crop: Rect,
  targets: readonly Channel[],
  place: Rect,
  matrix: ColourMatrix,
): void {
  const [luma, u, v] = sources;
  const offset = BIAS + (matrix.truncates ? 0 : 0.5);
  const fixed = Int32Array.from(matrix.coefficients, (value, index) =>
    Math.round((index % 4 === 3 ? value + offset : value) * 2 ** FRACTION_BITS),
  );
  const terms = new Int32Array((crop.width / 2) * 3);
  for (let y = 0; y < crop.height; y++) {
    const sourceY = crop.y + y;
    if (y === 0 || (sourceY & u.shiftY) === 0) chromaTerms(u, v, sourceY, crop.x / 2, fixed, terms);
    addLuma(
      luma,
      rowStart(luma, sourceY) + crop.x * luma.stepBytes,
      fixed[0],
      terms,
      targets,
      place,
      y,
    );
  }
}
