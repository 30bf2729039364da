// One tensor three times over: as indexed, in global memory, and in the lanes.
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  coordinatesOf,
  elementCount,
  euElements,
  formatDim4,
  type Dim4,
  type LaneAddress,
} from '../../sim-worker/chip/layout';
import type { Words } from './messages';
import { doublings, MAX_CELLS, MAX_MARKS, type Cell, type Mark, type Picture } from './picture';
import { globalOffset, isLaneUsed, localAddress, type TensorModel } from './tensor-model';

/** The tensor colours, without the greyish ones that would look like unused cells. */
const COLORS = [3, 4, 6, 10, 9, 8, 11, 7];
const OPACITIES = [0.72, 0.42];
const UNSELECTED_OPACITY = 0.13;

export type TensorPictures = Readonly<
  Partial<Record<'logical' | 'global' | 'lanes', Picture<Dim4>>>
>;

type Element = Omit<Mark<Dim4>, keyof Cell>;

const nameOf = ({ block, cell }: Cell): string => `${block} ${cell}`;

/** What tells an element from the others of its colour and shade. */
function numberOf({ settings, shape }: TensorModel, { c, h, w }: Dim4): number {
  return settings.layout === 'n-ic' ? c : h * shape.w + w;
}

function laneCell(model: TensorModel, { lane, offsetBytes }: LaneAddress): Cell {
  return { block: lane, cell: offsetBytes / bytesOf(model.local.dtype) };
}

/** By `nameOf`. Undefined if nothing is selected, or too much to visit. */
function selectedCells(model: TensorModel): Map<string, Cell> | undefined {
  const { selected, chip } = model;
  if (!selected || elementCount(selected.shape) > MAX_CELLS) return undefined;
  const cells = Array.from({ length: elementCount(selected.shape) }, (_, position) =>
    laneCell(model, addressOf(selected, coordinatesOf(position, selected.shape), chip.laneCount)),
  );
  return new Map(cells.map((cell) => [nameOf(cell), cell]));
}

function logicalPicture(model: TensorModel, elements: readonly Element[]): Picture<Dim4> {
  const { n, c, h, w } = model.shape;
  const { layout } = model.settings;
  const planeSize = layout === 'matrix' ? n * w : h * w;
  const [outer, inner] = layout === 'n-ic' ? ['oc', 'ic'] : ['n', 'c'];
  const blocks = Array.from({ length: elements.length / planeSize }, (_, plane) => ({
    label: layout === 'matrix' ? '' : `${outer}${Math.floor(plane / c)} ${inner}${plane % c}`,
    cellCount: planeSize,
  }));
  const isLongRow = h === 1 && layout !== 'matrix';
  return {
    blocks,
    marks: elements.map((element, position) => ({
      ...element,
      block: Math.floor(position / planeSize),
      cell: position % planeSize,
    })),
    wraps: isLongRow ? [w, ...doublings(16, w)] : [w],
    // A line never mixes batches, unless there are too many planes to tell them apart.
    across: [c, 3, ...doublings(1, blocks.length)].filter(
      (count) => c % count === 0 || n === 1 || c === 1 || blocks.length > 16,
    ),
  };
}

function globalPicture(
  model: TensorModel,
  elements: readonly Element[],
): Picture<Dim4> | undefined {
  const { shape, dtype } = model.global;
  const cellCount = elementCount(shape);
  if (cellCount > MAX_CELLS) return undefined;
  return {
    blocks: [{ label: '', cellCount }],
    marks: elements.map((element) => ({
      ...element,
      block: 0,
      cell: globalOffset(model, element.point) / bytesOf(dtype),
    })),
    wraps: [...doublings(shape.w, cellCount), ...doublings(8, cellCount)],
    across: [1],
    bytesPerCell: bytesOf(dtype),
  };
}

function lanesPicture(
  model: TensorModel,
  elements: readonly Element[],
  selected: ReadonlyMap<string, Cell> | undefined,
  t: Words,
): Picture<Dim4> | undefined {
  const { chip, local, bytesPerLane } = model;
  const cellCount = bytesPerLane / bytesOf(local.dtype);
  if (cellCount * chip.laneCount > MAX_CELLS) return undefined;
  const marks = elements.map((element) => ({
    ...element,
    ...laneCell(model, localAddress(model, element.point)),
  }));
  const filled = new Set(marks.map(nameOf));
  const labelOf = (lane: number): string =>
    chip.laneCount > 4
      ? String(lane)
      : t(isLaneUsed(model, lane) ? 'laneLabel' : 'idleLaneLabel', { lane });
  const eu = euElements(chip, local.dtype);
  return {
    blocks: Array.from({ length: chip.laneCount }, (_, lane) => ({
      label: labelOf(lane),
      cellCount,
    })),
    marks,
    // A row is what the EUs take at once, unless the layout takes no notice of them.
    wraps: [...doublings(eu, cellCount), ...(model.storedLayout === 'compact' ? [16] : [])],
    across: doublings(1, chip.laneCount),
    bytesPerCell: chip.laneCount > 4 ? undefined : bytesOf(local.dtype),
    outlined: [...(selected?.values() ?? [])].filter(
      (cell) => cell.cell < cellCount && !filled.has(nameOf(cell)),
    ),
  };
}

export function tensorPictures(model: TensorModel, t: Words): TensorPictures {
  const count = elementCount(model.shape);
  if (count > MAX_MARKS) return {};
  const selected = selectedCells(model);
  const elements = Array.from({ length: count }, (_, position): Element => {
    const point = coordinatesOf(position, model.shape);
    const stored = model.storedAt(point);
    const isLeftOut = selected?.has(nameOf(laneCell(model, localAddress(model, point)))) === false;
    // Weights have no batches; there the shades tell the blocks of input channels apart.
    const shade =
      model.settings.layout === 'n-ic' ? Math.floor(point.c / model.storedShape.w) : point.n;
    return {
      key: formatDim4(point),
      point,
      color: `--tensor-${COLORS[stored.c % COLORS.length]}`,
      opacity: isLeftOut ? UNSELECTED_OPACITY : OPACITIES[shade % OPACITIES.length],
      text: String(numberOf(model, point)),
    };
  });
  return {
    logical: logicalPicture(model, elements),
    global: globalPicture(model, elements),
    lanes: lanesPicture(model, elements, selected, t),
  };
}
