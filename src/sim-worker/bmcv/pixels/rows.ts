// Moves pixels between channels and rows of floats in the workspace.
import type { Workspace } from '../simd/workspace';
import { loadRow, placeStart, rowStart, storeRow, type Channel, type Rect } from './channel';
import { floatScaler, pairsOf, sameSize, type Interpolation, type Pairs } from './scale';

export interface Scaling {
  readonly crop: Rect;
  readonly place: Rect;
  readonly interpolation: Interpolation;
}

/** Does one step for row `y` of the destination. */
export type RowStep = (y: number) => void;

/** Four samples must lie in one vector. Only packed 4N images have longer steps. */
const MAX_STEP_BYTES = 4;

const holdsBytes = (channel: Channel): boolean => channel.dataType === '1N_BYTE';

/** The cropped bytes of interleaved channels, or of one alone, copied to the workspace. */
export class SourceBytes {
  private readonly address: number;
  /** From a row's first sample to the first byte of its first cropped pixel, and on to its last. */
  private readonly leftBytes: number;
  private readonly spanBytes: number;
  private readonly line: number;
  private readonly rowPairs: Pairs;
  private blendedY = -1;

  /** `first` is the channel whose samples come first. */
  constructor(
    private readonly workspace: Workspace,
    readonly first: Channel,
    private readonly scaling: Scaling,
  ) {
    const { crop, place, interpolation } = scaling;
    const { bytes, stepBytes, shiftX } = first;
    this.leftBytes = (crop.x >> shiftX) * stepBytes;
    this.spanBytes =
      ((crop.x + crop.width - 1) >> shiftX) * stepBytes - this.leftBytes + MAX_STEP_BYTES;
    const [start, last] = [crop.y, crop.y + crop.height - 1].map(
      (y) => rowStart(first, y) + this.leftBytes,
    );
    this.address = workspace.put(bytes.subarray(start, last + this.spanBytes)) - start;
    this.line = workspace.allocate(4 * this.spanBytes);
    this.rowPairs = pairsOf(crop.y, crop.height, place.height, interpolation);
  }

  holds({ bytes, offsetBytes, stepBytes, shiftX }: Channel): boolean {
    const { first } = this;
    return (
      bytes === first.bytes &&
      shiftX === first.shiftX &&
      offsetBytes - first.offsetBytes < stepBytes
    );
  }

  /** The address of a source row's first cropped byte. */
  rowAt(y: number): number {
    return this.address + rowStart(this.first, y) + this.leftBytes;
  }

  /** The address of those bytes as floats, scaled down the image to row `y` of the destination. */
  lineAt(y: number): number {
    const { first, second, weight } = this.rowPairs;
    if (y !== this.blendedY)
      this.workspace.kernels.blendDown(
        this.rowAt(first[y]),
        this.rowAt(second[y]),
        weight[y],
        this.spanBytes,
        this.line,
      );
    this.blendedY = y;
    return this.line;
  }

  /** The addresses of the three tables that scale a line across. */
  columnTables(): number[] {
    const { crop, place, interpolation } = this.scaling;
    const { first, second, weight } = pairsOf(crop.x, crop.width, place.width, interpolation);
    const toOffset = (x: number): number =>
      4 * ((x >> this.first.shiftX) * this.first.stepBytes - this.leftBytes);
    return [first.map(toOffset), second.map(toOffset), weight].map((table) =>
      this.workspace.put(table),
    );
  }
}

export function inStoredOrder(channels: readonly Channel[]): Channel[] {
  return channels.toSorted((a, b) => a.offsetBytes - b.offsetBytes);
}

function byteReader(
  workspace: Workspace,
  source: SourceBytes,
  channel: Channel,
  { crop, place }: Scaling,
  row: number,
): RowStep {
  const { widen, blendAcross } = workspace.kernels;
  const { stepBytes, shiftX } = channel;
  const offset = channel.offsetBytes - source.first.offsetBytes;
  if (sameSize(crop, place))
    return (y) =>
      widen(source.rowAt(crop.y + y) + offset, stepBytes, shiftX, crop.x & shiftX, crop.width, row);
  const [firsts, seconds, weights] = source.columnTables();
  return (y) =>
    blendAcross(source.lineAt(y) + 4 * offset, firsts, seconds, weights, place.width, row);
}

function floatReader(
  workspace: Workspace,
  channel: Channel,
  { crop, place, interpolation }: Scaling,
  row: number,
): RowStep {
  const view = (): Float32Array => workspace.floats(row, place.width);
  if (sameSize(crop, place)) return (y) => loadRow(channel, crop.x, crop.y + y, crop.width, view());
  const scale = floatScaler(channel, crop, place, interpolation);
  return (y) => scale(y, view());
}

function inTurn(steps: readonly RowStep[]): RowStep {
  return (y) => {
    for (const step of steps) step(y);
  };
}

/** Crops and scales each channel into its row. */
export function rowsReader(
  workspace: Workspace,
  channels: readonly Channel[],
  scaling: Scaling,
  rows: readonly number[],
): RowStep {
  const sources: SourceBytes[] = [];
  const readers = inStoredOrder(channels).map((channel) => {
    const row = rows[channels.indexOf(channel)];
    const suitsSimd =
      holdsBytes(channel) &&
      channel.stepBytes <= MAX_STEP_BYTES &&
      scaling.interpolation !== 'bicubic';
    if (!suitsSimd) return floatReader(workspace, channel, scaling, row);
    const source =
      sources.find((other) => other.holds(channel)) ?? new SourceBytes(workspace, channel, scaling);
    sources.push(source);
    return byteReader(workspace, source, channel, scaling, row);
  });
  return inTurn(readers);
}

/** Copies the first `byteCount` bytes at `address` to the start of each row of `place`. */
export function bytesWriter(
  workspace: Workspace,
  target: Channel,
  place: Rect,
  address: number,
  byteCount: number,
): RowStep {
  let view: Uint8Array | undefined;
  return (y) =>
    target.bytes.set((view ??= workspace.bytes(address, byteCount)), placeStart(target, place, y));
}

export function isPackedBytes(channels: readonly Channel[]): boolean {
  return (
    channels.length === 3 &&
    channels.every((channel) => holdsBytes(channel) && channel.stepBytes === 3)
  );
}

/** Whether a row's samples are adjacent, one to a pixel. */
export function isDense(channel: Channel, dataType: '1N_BYTE' | 'FLOAT32'): boolean {
  return (
    channel.dataType === dataType &&
    channel.shiftX === 0 &&
    channel.stepBytes === (holdsBytes(channel) ? 1 : 4)
  );
}

function channelWriter(workspace: Workspace, target: Channel, place: Rect, row: number): RowStep {
  const { width } = place;
  if (isDense(target, 'FLOAT32')) return bytesWriter(workspace, target, place, row, 4 * width);
  if (!isDense(target, '1N_BYTE'))
    return (y) => storeRow(target, place, y, workspace.floats(row, width));
  const narrowed = workspace.allocate(width);
  return inTurn([
    () => workspace.kernels.narrow(row, width, narrowed),
    bytesWriter(workspace, target, place, narrowed, width),
  ]);
}

/** Rounds, saturates and stores each channel's row. */
export function rowsWriter(
  workspace: Workspace,
  targets: readonly Channel[],
  place: Rect,
  rows: readonly number[],
): RowStep {
  if (!isPackedBytes(targets))
    return inTurn(
      targets.map((target, index) => channelWriter(workspace, target, place, rows[index])),
    );
  const stored = inStoredOrder(targets);
  const [first, second, third] = stored.map((target) => rows[targets.indexOf(target)]);
  const packed = workspace.allocate(3 * place.width);
  const narrow = (): void =>
    workspace.kernels.narrowPacked(first, second, third, place.width, packed);
  return inTurn([narrow, bytesWriter(workspace, stored[0], place, packed, 3 * place.width)]);
}
