// The video post-processor's one pipeline: crop, scale, convert colour, apply alpha and beta, store.
// Crops, resizes, format changes and pastes are all this, on the TPU too.
import type { ColourFamily, Picture } from '../image-layout';
import {
  channelsOf,
  constantChannel,
  fillChannel,
  findChannel,
  storeRow,
  wholeOf,
  type Channel,
  type Rect,
} from './channel';
import {
  colourMatrix,
  hueRangeOf,
  rgbRowsToHsv,
  type ColourMatrix,
  type CscType,
  type Triple,
} from './colour';
import { rowReader, sameSize, scaleBytes, type Interpolation } from './scale';
import { copyBytes, mapBytes, suitsYuvToRgb, yuvToRgbBytes } from './unscaled';

export interface Linear {
  readonly alpha: number;
  readonly beta: number;
}

export interface VppJob {
  readonly source: Picture;
  readonly target: Picture;
  /** The whole source by default. */
  readonly crop?: Rect;
  /** Where the result goes; the whole target by default. */
  readonly place?: Rect;
  /** Written as given over the rest of the target, as R, G, B or Y, U, V. */
  readonly padding?: Triple;
  readonly interpolation?: Interpolation;
  /** Used only between the YUV and RGB families. Limited-range BT.601 by default. */
  readonly matrix?: ColourMatrix;
  /** For R, G, B or Y, U, V, whatever their stored order. */
  readonly linear?: readonly Linear[];
}

const isYuv = (family: ColourFamily): boolean => family === 'yuv' || family === 'gray';

/** The matrix that a conversion between two families takes by default, if it takes one. */
export function defaultCsc(from: ColourFamily, to: ColourFamily): CscType | undefined {
  if (isYuv(from) === isYuv(to)) return undefined;
  return isYuv(from) ? 'YCbCr2RGB_BT601' : 'RGB2YCbCr_BT601';
}

/** R, G, B or Y, U, V or H, S, V; a grey picture has Y alone. */
export function colourChannels(picture: Picture): Channel[] {
  const { family } = picture.layout;
  const names = family === 'rgb' ? 'RGB' : family === 'hsv' ? 'HSV' : 'YUV';
  return [...names].flatMap((name) => findChannel(picture, name) ?? []);
}

export function fillRect(target: Picture, rect: Rect, values: Triple): void {
  colourChannels(target).forEach((channel, index) => fillChannel(channel, rect, values[index]));
}

function mixRows(
  rows: readonly Float32Array[],
  { coefficients: m, truncates }: ColourMatrix,
): void {
  const [first, second, third] = rows;
  const [a0, b0, c0, d0, a1, b1, c1, d1, a2, b2, c2, d2] = m;
  for (let x = 0; x < first.length; x++) {
    const a = first[x];
    const b = second[x];
    const c = third[x];
    const p = a0 * a + b0 * b + c0 * c + d0;
    const q = a1 * a + b1 * b + c1 * c + d1;
    const r = a2 * a + b2 * b + c2 * c + d2;
    first[x] = p > 255 ? 255 : p > 0 ? (truncates ? p | 0 : p) : 0;
    second[x] = q > 255 ? 255 : q > 0 ? (truncates ? q | 0 : q) : 0;
    third[x] = r > 255 ? 255 : r > 0 ? (truncates ? r | 0 : r) : 0;
  }
}

function applyLinear(row: Float32Array, { alpha, beta }: Linear): void {
  for (let x = 0; x < row.length; x++) row[x] = Math.fround(row[x] * alpha) + beta;
}

interface Pass {
  readonly crop: Rect;
  readonly place: Rect;
  readonly interpolation: Interpolation;
  readonly matrix?: ColourMatrix;
  readonly hueRange?: number;
  readonly linear?: readonly Linear[];
}

/** The general way, in floats. */
function passRows(sources: readonly Channel[], targets: readonly Channel[], pass: Pass): void {
  const { crop, place, interpolation, matrix, hueRange, linear } = pass;
  const readers = sources.map((source) => rowReader(source, crop, place, interpolation));
  const rows = sources.map(() => new Float32Array(place.width));
  for (let y = 0; y < place.height; y++) {
    readers.forEach((read, index) => read(y, rows[index]));
    if (matrix) mixRows(rows, matrix);
    if (hueRange) rgbRowsToHsv(rows, place.width, hueRange);
    targets.forEach((target, index) => {
      if (linear) applyLinear(rows[index], linear[index]);
      storeRow(target, place, y, rows[index]);
    });
  }
}

const holdsBytes = (channel: Channel): boolean => channel.dataType === '1N_BYTE';

function passChannel(source: Channel, target: Channel, pass: Pass, linear?: Linear): void {
  const { crop, place, interpolation } = pass;
  const plainBytes = holdsBytes(source) && holdsBytes(target) && !linear;
  const unscaled = sameSize(crop, place);
  if (plainBytes && unscaled) {
    copyBytes(source, crop, target, place);
  } else if (plainBytes && interpolation !== 'bicubic') {
    scaleBytes(source, crop, target, place, interpolation);
  } else if (unscaled && source.dataType.startsWith('1N') && source.shiftX + target.shiftX === 0) {
    const { alpha, beta } = linear ?? { alpha: 1, beta: 0 };
    mapBytes(source, crop, target, place, (value) =>
      Math.fround(Math.fround(value * alpha) + beta),
    );
  } else {
    passRows([source], [target], { ...pass, linear: linear && [linear] });
  }
}

function passColours(sources: readonly Channel[], targets: readonly Channel[], pass: Pass): void {
  const { crop, place, matrix, hueRange, linear } = pass;
  if (!matrix && !hueRange) {
    targets.forEach((target, index) => passChannel(sources[index], target, pass, linear?.[index]));
    return;
  }
  const inPairs = sources[1].shiftX === 1 && crop.x % 2 === 0 && crop.width % 2 === 0;
  const plainBytes = !hueRange && !linear && [...sources, ...targets].every(holdsBytes);
  if (matrix && inPairs && plainBytes && sameSize(crop, place) && suitsYuvToRgb(matrix)) {
    yuvToRgbBytes(sources, crop, targets, place, matrix);
  } else {
    passRows(sources, targets, pass);
  }
}

/** The fourth channel of RGBYP, ARGB and ABGR targets. */
function passExtraChannel(
  { source, target }: VppJob,
  sources: readonly Channel[],
  pass: Pass,
): void {
  const extra = channelsOf(target).find(
    (channel) => target.layout.family === 'rgb' && 'AY'.includes(channel.name),
  );
  if (!extra) return;
  const given = findChannel(source, extra.name);
  const plain = { crop: pass.crop, place: pass.place, interpolation: pass.interpolation };
  if (given) passChannel(given, extra, plain);
  else if (extra.name === 'A') fillChannel(extra, pass.place, 255);
  else passRows(sources, [extra], { ...plain, matrix: colourMatrix('RGB2YCbCr_BT601') });
}

/** Source and target must not share bytes, and both rectangles must lie inside their pictures. */
export function runVpp(job: VppJob): void {
  const { source, target, padding, linear, interpolation = 'linear' } = job;
  const { crop = wholeOf(source.layout), place = wholeOf(target.layout) } = job;
  const [from, to] = [source.layout.family, target.layout.family];
  if (padding && !sameSize(place, target.layout)) fillRect(target, wholeOf(target.layout), padding);

  const csc = defaultCsc(from, to);
  const matrix = csc && (job.matrix ?? colourMatrix(csc));
  const hueRange = to === 'hsv' && from !== 'hsv' ? hueRangeOf(target.layout.format) : undefined;
  const [first, second = constantChannel('U', 128), third = constantChannel('V', 128)] =
    colourChannels(source);
  const pass = { crop, place, interpolation, matrix, hueRange, linear };
  passColours([first, second, third], colourChannels(target), pass);
  passExtraChannel(job, [first, second, third], pass);
}

/** The largest centred rectangle of `target` with the proportions of `source`, by integer division. */
export function fitInside(source: Rect, target: Rect): Rect {
  const width = Math.min(target.width, Math.floor((target.height * source.width) / source.height));
  const height = Math.min(target.height, Math.floor((target.width * source.height) / source.width));
  return { x: (target.width - width) >> 1, y: (target.height - height) >> 1, width, height };
}
