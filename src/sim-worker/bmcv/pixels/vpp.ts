// The video post-processor's one pipeline: crop, scale, convert colour, apply alpha and beta, store.
// Crops, resizes, format changes and pastes are all this, on the TPU too.
import type { ColourFamily, Picture } from '../image-layout';
import { freshWorkspace } from '../simd/workspace';
import {
  channelsOf,
  constantChannel,
  fillChannel,
  findChannel,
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
  type Linear,
  type Triple,
} from './colour';
import { rowsReader, rowsWriter, type Scaling } from './rows';
import { sameSize, type Interpolation } from './scale';
import { takeShortcut } from './shortcuts';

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

interface Pass extends Scaling {
  readonly matrix?: ColourMatrix;
  readonly hueRange?: number;
  readonly linear?: readonly Linear[];
}

/** The general way, through rows of floats. */
function passRows(sources: readonly Channel[], targets: readonly Channel[], pass: Pass): void {
  const { place, matrix, hueRange, linear } = pass;
  const workspace = freshWorkspace();
  const { mixColours, applyLinear } = workspace.kernels;
  const rows = sources.map(() => workspace.allocate(4 * place.width));
  const read = rowsReader(workspace, sources, pass, rows);
  const write = rowsWriter(workspace, targets, place, rows);
  const coefficients = workspace.put(Float32Array.from(matrix?.coefficients ?? []));
  for (let y = 0; y < place.height; y++) {
    read(y);
    if (matrix)
      mixColours(rows[0], rows[1], rows[2], coefficients, Number(matrix.truncates), place.width);
    if (hueRange)
      rgbRowsToHsv(
        rows.map((row) => workspace.floats(row, place.width)),
        place.width,
        hueRange,
      );
    if (linear)
      targets.forEach((_, index) =>
        applyLinear(rows[index], linear[index].alpha, linear[index].beta, place.width),
      );
    write(y);
  }
}

function passColours(sources: readonly Channel[], targets: readonly Channel[], pass: Pass): void {
  if (pass.matrix || pass.hueRange) return passRows(sources, targets, pass);
  const used = sources.slice(0, targets.length);
  if (!takeShortcut(used, targets, pass, pass.linear)) passRows(used, targets, pass);
}

/** The fourth channel of RGBYP, ARGB and ABGR targets. */
function passExtraChannel(
  { source, target, matrix }: VppJob,
  sources: readonly Channel[],
  pass: Pass,
): void {
  const extra = channelsOf(target).find(
    (channel) => target.layout.family === 'rgb' && 'AY'.includes(channel.name),
  );
  if (!extra) return;
  const given = findChannel(source, extra.name);
  const plain = { crop: pass.crop, place: pass.place, interpolation: pass.interpolation };
  if (given) passColours([given], [extra], plain);
  else if (extra.name === 'A') fillChannel(extra, pass.place, 255);
  else passRows(sources, [extra], { ...plain, matrix: matrix ?? colourMatrix('RGB2YCbCr_BT601') });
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
