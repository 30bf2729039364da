// From the explorer's settings to regions, which the simulator's own address code then reads.
import type { Chip } from '../../sim-worker/chip/chips';
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  alignUp,
  AXES,
  blockBytesPerLane,
  continuousStride,
  coordinatesOf,
  dim4,
  divUp,
  elementCount,
  endBytes,
  localStride,
  type Dim4,
  type LaneAddress,
  type Layout,
  type Region,
} from '../../sim-worker/chip/layout';
import { cubeInputs } from '../../sim-worker/ppl/cost/tiu';
import { chipOf, type TensorSettings } from './settings';

/** Beyond this, finding the elements that share bytes would stall the page. */
const MAX_VISITED_ELEMENTS = 2 ** 17;

/** N-IC weights and matrices are rearranged into an ordinary tensor; the rest are one already. */
interface Arrangement {
  /** The shape that the user thinks in. */
  readonly shape: Dim4;
  readonly storedShape: Dim4;
  readonly storedLayout: Layout;
  readonly storedAt: (at: Dim4) => Dim4;
}

export interface TensorModel extends Arrangement {
  readonly settings: TensorSettings;
  readonly chip: Chip;
  readonly local: Region;
  readonly global: Region;
  /** What the tensor reserves on every lane. */
  readonly bytesPerLane: number;
  /** What `view` or `sub_view` gives. */
  readonly selected: Region | undefined;
  /** The settings' element, moved inside the shape. */
  readonly element: Dim4;
}

function arrangementOf(settings: TensorSettings, chip: Chip): Arrangement {
  const { shape, layout, dtype, channelColumns } = settings;
  if (layout === 'n-ic') {
    const nic = cubeInputs(chip, dtype);
    const taps = shape.h * shape.w;
    return {
      shape,
      storedShape: dim4(1, shape.n, divUp(shape.c, nic) * taps, nic),
      storedLayout: 'compact',
      storedAt: ({ n, c, h, w }) =>
        dim4(0, n, Math.floor(c / nic) * taps + h * shape.w + w, c % nic),
    };
  }
  if (layout === 'matrix') {
    return {
      shape: dim4(shape.n, 1, 1, shape.w),
      storedShape: dim4(shape.n, divUp(shape.w, channelColumns), 1, channelColumns),
      storedLayout: 'aligned',
      storedAt: ({ n, w }) => dim4(n, Math.floor(w / channelColumns), 0, w % channelColumns),
    };
  }
  return { shape, storedShape: shape, storedLayout: layout, storedAt: (at) => at };
}

function selectedRegion(
  { selection, selectedShape: shape, selectedOffset }: TensorSettings,
  chip: Chip,
  local: Region,
  layout: Layout,
): Region | undefined {
  if (selection === 'none') return undefined;
  if (selection === 'sub_view') {
    return { ...local, shape, ...addressOf(local, selectedOffset, chip.laneCount) };
  }
  return { ...local, shape, stride: localStride(chip, layout, local.dtype, shape, local.lane) };
}

function reservedBytes(chip: Chip, local: Region, layout: Layout): number {
  if (layout === 'free' || layout === 'continuous') {
    return alignUp(endBytes(local, chip.laneCount), chip.euBytes);
  }
  // A block always starts on lane 0, so it needs channels for the lanes before the start too.
  const block = { ...local.shape, c: local.lane + local.shape.c };
  return blockBytesPerLane(chip, layout, local.dtype, block);
}

export function tensorModel(settings: TensorSettings): TensorModel {
  const { dtype, layout, element } = settings;
  const chip = chipOf(settings.chip);
  const arrangement = arrangementOf(settings, chip);
  const { shape, storedShape, storedLayout } = arrangement;
  const lane = Math.min(settings.startLane, chip.laneCount - 1);
  const stride =
    layout === 'free' ? settings.stride : localStride(chip, storedLayout, dtype, storedShape, lane);
  const local = { dtype, shape: storedShape, stride, offsetBytes: 0, lane, repeatsChannel: false };
  // Weights are reordered by the host, so global memory already holds them as N-IC.
  const globalShape = layout === 'n-ic' ? storedShape : shape;
  const [n, c, h, w] = AXES.map((axis) => Math.min(element[axis], shape[axis] - 1));
  return {
    ...arrangement,
    settings,
    chip,
    local,
    global: { ...local, shape: globalShape, stride: continuousStride(globalShape), lane: 0 },
    bytesPerLane: reservedBytes(chip, local, storedLayout),
    selected: selectedRegion(settings, chip, local, storedLayout),
    element: dim4(n, c, h, w),
  };
}

export function localAddress(model: TensorModel, at: Dim4): LaneAddress {
  return addressOf(model.local, model.storedAt(at), model.chip.laneCount);
}

export function globalIndexes(model: TensorModel, at: Dim4): Dim4 {
  return model.settings.layout === 'n-ic' ? model.storedAt(at) : at;
}

export function globalOffset(model: TensorModel, at: Dim4): number {
  return addressOf(model.global, globalIndexes(model, at), 1).offsetBytes;
}

export function isLaneUsed({ local, chip }: TensorModel, lane: number): boolean {
  return (lane - local.lane + chip.laneCount) % chip.laneCount < local.shape.c;
}

export interface Usage {
  readonly idleLanes: number;
  /** Reserved in the lanes that are in use, but holding no element. Undefined if not counted. */
  readonly paddingBytes: number | undefined;
  /** Of all the bytes reserved, on idle lanes too. */
  readonly dataShare: number | undefined;
  /** The strides put several elements on one address. */
  readonly overlaps: boolean;
  readonly fits: boolean;
  readonly selectionFits: boolean;
}

function distinctAddresses(model: TensorModel): number | undefined {
  const count = elementCount(model.shape);
  if (model.settings.layout !== 'free') return count;
  if (count > MAX_VISITED_ELEMENTS) return undefined;
  const seen = new Set<string>();
  for (let position = 0; position < count; position++) {
    const { lane, offsetBytes } = localAddress(model, coordinatesOf(position, model.shape));
    seen.add(`${lane} ${offsetBytes}`);
  }
  return seen.size;
}

export function usageOf(model: TensorModel): Usage {
  const { chip, local, bytesPerLane, selected } = model;
  const usedLanes = Math.min(local.shape.c, chip.laneCount);
  const distinct = distinctAddresses(model);
  const dataBytes = distinct && distinct * bytesOf(local.dtype);
  return {
    idleLanes: chip.laneCount - usedLanes,
    paddingBytes: dataBytes && usedLanes * bytesPerLane - dataBytes,
    dataShare: dataBytes && dataBytes / (chip.laneCount * bytesPerLane),
    overlaps: distinct !== undefined && distinct < elementCount(model.shape),
    fits: bytesPerLane <= chip.lmemBytesPerLane,
    selectionFits: !selected || endBytes(selected, chip.laneCount) <= bytesPerLane,
  };
}
