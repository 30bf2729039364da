// Where each part of the chip lies. It is a diagram made from the chip table, not a die photograph.
import type { Chip } from '../../../sim-worker/chip/chips';
import type { Engine } from '../../../sim-worker/run/run';
import { around, cellsOf, grown, rect, type Rect } from './rect';

export type MemoryId = 'global' | 'l2' | 'host';

export interface MemoryPlan {
  readonly id: MemoryId;
  readonly plate: Rect;
}

export interface UnitPlan {
  readonly engine: Engine;
  readonly core: number;
  readonly block: Rect;
}

export interface CorePlan {
  readonly plate: Rect;
  /** Lane 0 is at the back, and offset 0 on the left. */
  readonly lmem: Rect;
  /** A block at the end of each lane. */
  readonly tiu: Rect;
}

export interface FloorPlan {
  readonly bounds: Rect;
  /** The silicon, and a host program's host. */
  readonly boards: readonly { readonly id: 'chip' | 'host'; readonly plate: Rect }[];
  readonly memories: readonly MemoryPlan[];
  readonly cores: readonly CorePlan[];
  /** Every engine but a core's TIU. */
  readonly units: readonly UnitPlan[];
  /** The direction in which data runs between the memories and the units. */
  readonly flowAxis: 'x' | 'z';
  /** How much larger than for one core the small things must be to stay in sight. */
  readonly scale: number;
}

/** The height of each layer's top. */
export const HEIGHTS = { board: 0, plate: 0.16, lane: 0.24, unit: 0.7 } as const;

const CORE = { width: 19, depth: 18.2 };
const GAP = 0.7;
const UNIT = { width: 2.3, depth: 2 };
const HOST_PROGRAM_UNITS: readonly Engine[] = ['JPU', 'VPP', 'TPU'];

function corePlan(x: number, z: number): CorePlan {
  const lmem = rect(x + 4.8, z + 2.4, 11.2, 14.08);
  const tiu = rect(lmem.x + lmem.width + 0.35, lmem.z, 1.15, lmem.depth);
  return { plate: rect(x, z, CORE.width, CORE.depth), lmem, tiu };
}

/** The GDMA faces the middle of the lanes; other engines lie before and behind it in turn. */
function unitsOf({ plate, lmem }: CorePlan, core: number, engines: readonly Engine[]): UnitPlan[] {
  const pitch = engines.length > 3 ? 3 : 5;
  return engines.map((engine, index) => {
    const slot = Math.ceil(index / 2) * (index % 2 === 0 ? -1 : 1);
    const z = lmem.z + (lmem.depth - UNIT.depth) / 2 + slot * pitch;
    return { engine, core, block: rect(plate.x + 0.45, z, UNIT.width, UNIT.depth) };
  });
}

/** `engines` are those that the run uses: the rare ones are left out otherwise. */
export function kernelFloorPlan(chip: Chip, engines: readonly Engine[]): FloorPlan {
  const rows = chip.coreCount > 2 ? 2 : 1;
  const columns = Math.ceil(chip.coreCount / rows);
  const cores = Array.from({ length: chip.coreCount }, (_, core) =>
    corePlan(
      (core % columns) * (CORE.width + GAP),
      Math.floor(core / columns) * (CORE.depth + GAP),
    ),
  );
  const array = around(cores.map(({ plate }) => plate));
  const scale = columns ** 0.62;

  // Global memory lies along the longer side, and L2 on the silicon between it and the cores.
  const flowAxis = columns > rows ? 'z' : 'x';
  const beside = (inner: Rect, thickness: number, gap: number): Rect =>
    flowAxis === 'z'
      ? rect(inner.x, inner.z - gap - thickness, inner.width, thickness)
      : rect(inner.x - gap - thickness, inner.z, thickness, inner.depth);
  const l2 = chip.l2Bytes > 0 ? [beside(array, 2.8 * scale, GAP)] : [];
  const silicon = grown(around([array, ...l2]), GAP / 2);
  const global = beside(silicon, (flowAxis === 'z' ? 6 : 8) * scale, 1.2);

  const ports: Engine[] = ['GDMA', ...engines.filter((each) => each !== 'GDMA' && each !== 'TIU')];
  return {
    bounds: around([silicon, global]),
    boards: [{ id: 'chip', plate: silicon }],
    memories: [
      { id: 'global', plate: global },
      ...l2.map((plate) => ({ id: 'l2', plate }) as const),
    ],
    cores,
    units: cores.flatMap((plan, core) => unitsOf(plan, core, ports)),
    flowAxis,
    scale,
  };
}

/** A host program sees the chip as a few whole engines beside its memory. */
export function hostFloorPlan(engines: readonly Engine[]): FloorPlan {
  const depth = 18;
  const host = rect(0, 0, 6.4, depth);
  const global = rect(11.6, 0, 11, depth);
  const silicon = rect(24.6, 0, 5.4, depth);
  const others = engines.filter((each) => !['CDMA', 'CPU', ...HOST_PROGRAM_UNITS].includes(each));
  const onChip = [...HOST_PROGRAM_UNITS, ...others];
  const slots = cellsOf(rect(silicon.x, 1.4, silicon.width, depth - 1.8), onChip.length, 4);
  const unit = (engine: Engine, block: Rect): UnitPlan => ({ engine, core: 0, block });
  return {
    bounds: around([host, silicon]),
    boards: [
      { id: 'host', plate: host },
      { id: 'chip', plate: silicon },
    ],
    memories: [
      { id: 'host', plate: rect(0.5, 5.2, 5.4, depth - 5.7) },
      { id: 'global', plate: global },
    ],
    cores: [],
    units: [
      unit('CPU', rect(1.2, 1.9, 4, 2.6)),
      unit('CDMA', rect(7.7, (depth - UNIT.depth) / 2, 2.6, UNIT.depth)),
      ...onChip.map((engine, index) => unit(engine, grown(slots[index], -0.8))),
    ],
    flowAxis: 'x',
    scale: 1,
  };
}

/** A plate for each of a memory's buffers, with room for the memory's title and their names. */
export function bufferPlates({ plate }: MemoryPlan, count: number, scale: number): Rect[] {
  const [margin, title, name] = [0.3 * scale, 1.25 * scale, 1.1 * scale];
  const isShallow = plate.depth < 4 * scale;
  const [left, top] = isShallow ? [6 * scale, 0] : [0, title];
  const inner = grown(
    rect(plate.x + left, plate.z + top, plate.width - left, plate.depth - top),
    -margin,
  );
  return cellsOf(inner, count, 2.2).map(({ x, z, width, depth }) => {
    const head = Math.min(name, depth * 0.45);
    return rect(x + margin, z + head, width - 2 * margin, depth - head - margin / 2);
  });
}
