// Common jobs of the post-processor that need no row for each channel. They give the same bytes as
// the general way.
import { freshWorkspace } from '../simd/workspace';
import { placeStart, rowStart, type Channel } from './channel';
import type { Linear } from './colour';
import {
  bytesWriter,
  inStoredOrder,
  isDense,
  isPackedBytes,
  SourceBytes,
  type Scaling,
} from './rows';
import { sameSize } from './scale';

/** Of planar channels, or of the first of three packed ones. */
function copyRows(source: Channel, target: Channel, { crop, place }: Scaling): void {
  for (let y = 0; y < crop.height; y++) {
    const start = rowStart(source, crop.y + y) + crop.x * source.stepBytes;
    target.bytes.set(
      source.bytes.subarray(start, start + crop.width * source.stepBytes),
      placeStart(target, place, y),
    );
  }
}

function scalePacked(source: Channel, target: Channel, scaling: Scaling): void {
  const { width, height } = scaling.place;
  const workspace = freshWorkspace();
  const { blendAcrossPacked, narrow } = workspace.kernels;
  const bytes = new SourceBytes(workspace, source, scaling);
  const [firsts, seconds, weights] = bytes.columnTables();
  const [row, narrowed] = [workspace.allocate(12 * width), workspace.allocate(3 * width)];
  const write = bytesWriter(workspace, target, scaling.place, narrowed, 3 * width);
  for (let y = 0; y < height; y++) {
    blendAcrossPacked(bytes.lineAt(y), firsts, seconds, weights, width, row);
    narrow(row, 3 * width, narrowed);
    write(y);
  }
}

/** Rows without padding between them go through the cache in runs of this many bytes. */
const RUN_BYTES = 16384;

function normalise(
  source: Channel,
  target: Channel,
  { crop, place }: Scaling,
  { alpha, beta }: Linear,
): void {
  const isOneRun = source.strideBytes === crop.width && target.strideBytes === 4 * crop.width;
  const [rows, length] = isOneRun ? [1, crop.width * crop.height] : [crop.height, crop.width];
  const workspace = freshWorkspace();
  const [from, to] = [workspace.allocate(RUN_BYTES), workspace.allocate(4 * RUN_BYTES)];
  const [input, output] = [workspace.bytes(from, RUN_BYTES), workspace.bytes(to, 4 * RUN_BYTES)];
  for (let y = 0; y < rows; y++) {
    const [start, targetStart] = [
      rowStart(source, crop.y + y) + crop.x,
      placeStart(target, place, y),
    ];
    for (let done = 0; done < length; done += RUN_BYTES) {
      const count = Math.min(RUN_BYTES, length - done);
      input.set(source.bytes.subarray(start + done, start + done + count));
      workspace.kernels.widenLinear(from, alpha, beta, count, to);
      target.bytes.set(
        count === RUN_BYTES ? output : output.subarray(0, 4 * count),
        targetStart + 4 * done,
      );
    }
  }
}

/** Carries out a job without a colour matrix, if there is a shortcut for it. */
export function takeShortcut(
  sources: readonly Channel[],
  targets: readonly Channel[],
  scaling: Scaling,
  linear?: readonly Linear[],
): boolean {
  const unscaled = sameSize(scaling.crop, scaling.place);
  const inOneOrder = sources.every(
    (source, index) => source.offsetBytes === targets[index].offsetBytes,
  );
  if (
    !linear &&
    isPackedBytes(sources) &&
    isPackedBytes(targets) &&
    inOneOrder &&
    scaling.interpolation !== 'bicubic'
  ) {
    (unscaled ? copyRows : scalePacked)(
      inStoredOrder(sources)[0],
      inStoredOrder(targets)[0],
      scaling,
    );
    return true;
  }
  if (!unscaled || !sources.every((source) => isDense(source, '1N_BYTE'))) return false;
  if (!targets.every((target) => isDense(target, linear ? 'FLOAT32' : '1N_BYTE'))) return false;
  targets.forEach((target, index) =>
    linear
      ? normalise(sources[index], target, scaling, linear[index])
      : copyRows(sources[index], target, scaling),
  );
  return true;
}
