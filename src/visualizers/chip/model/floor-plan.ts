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

const CORE_WIDTH = 19;
/** Behind the lanes and before them, for labels. */
const CORE_MARGINS = { back: 2.4, front: 1.7 };
const GAP = 0.7;
const UNIT = { width: 2.3, depth: 2 };
const HOST_PROGRAM_UNITS: readonly Engine[] = ['JPU', 'VPP', 'TPU'];

function corePlan(x: number, z: number, depth: number): CorePlan {
  const { back, front } = CORE_MARGINS;
  const lmem = rect(x + 4.8, z + back, 11.2, depth - back - front);
  const tiu = rect(lmem.x + lmem.width + 0.35, lmem.z, 1.15, lmem.depth);
  return { plate: rect(x, z, CORE_WIDTH, depth), lmem, tiu };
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
  const depth = chip.coreCount === 1 ? 20.5 : 18.2;
  const cores = Array.from({ length: chip.coreCount }, (_, core) =>
    corePlan(
      (core % columns) * (CORE_WIDTH + GAP),
      Math.floor(core / columns) * (depth + GAP),
      depth,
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
  const global = beside(silicon, (flowAxis === 'z' ? 4.6 : 8) * scale, 1.2);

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

function wholeEngine(engine: Engine, block: Rect): UnitPlan {
  return { engine, core: 0, block };
}

/** Puts the host to the left of a plan's global memory, with the CDMA between them. */
function withHost(plan: FloorPlan): FloorPlan {
  const { x, z, depth } = plan.bounds;
  const host = rect(x - 11.2, z, 6.4, depth);
  const memory = rect(host.x + 0.5, z + 5.8, 5.4, depth - 6.3);
  return {
    ...plan,
    bounds: around([host, plan.bounds]),
    boards: [...plan.boards, { id: 'host', plate: host }],
    memories: [...plan.memories, { id: 'host', plate: memory }],
    units: [
      wholeEngine('CPU', rect(host.x + 1.2, z + 2.4, 4, 1.8)),
      wholeEngine('CDMA', rect(x - 3.7, z + (depth - UNIT.depth) / 2, 2.6, UNIT.depth)),
      ...plan.units,
    ],
  };
}

/** A host program sees the chip as a few whole engines beside its memory. */
export function hostFloorPlan(engines: readonly Engine[]): FloorPlan {
  const depth = 21;
  const [global, silicon] = [rect(0, 0, 11, depth), rect(13, 0, 5.4, depth)];
  const onChip = engines.includes('GDMA')
    ? [...HOST_PROGRAM_UNITS, 'GDMA' as const]
    : HOST_PROGRAM_UNITS;
  const slots = cellsOf(rect(silicon.x, 1, silicon.width, depth - 1.6), onChip.length, 4);
  return withHost({
    bounds: around([global, silicon]),
    boards: [{ id: 'chip', plate: silicon }],
    memories: [{ id: 'global', plate: global }],
    cores: [],
    units: onChip.map((engine, index) => wholeEngine(engine, grown(slots[index], -1))),
    flowAxis: 'x',
    scale: 1,
  });
}

/** A host program that launches kernels has the core too, with the whole engines before it. */
export function mixedFloorPlan(chip: Chip, engines: readonly Engine[]): FloorPlan {
  const ofHost: readonly Engine[] = ['CPU', 'CDMA', ...HOST_PROGRAM_UNITS];
  const plan = kernelFloorPlan(
    chip,
    engines.filter((engine) => !ofHost.includes(engine)),
  );
  const [{ plate }] = plan.boards;
  const strip = rect(plate.x, plate.z + plate.depth, plate.width, 4.4);
  const slots = cellsOf(rect(strip.x, strip.z, strip.width, 3.4), HOST_PROGRAM_UNITS.length, 2);
  const units = HOST_PROGRAM_UNITS.map((engine, index) =>
    wholeEngine(engine, grown(slots[index], -0.7)),
  );
  return withHost({
    ...plan,
    bounds: around([plan.bounds, strip]),
    boards: [{ id: 'chip', plate: around([plate, strip]) }],
    units: [...plan.units, ...units],
  });
}

/** A plate for each of a memory's buffers, with room for their names and, in L2, for its title. */
export function bufferPlates({ id, plate }: MemoryPlan, count: number, scale: number): Rect[] {
  const [margin, name] = [0.3 * scale, 1.3 * scale];
  const title = id === 'l2' ? 6 * scale : 0;
  const inner = grown(rect(plate.x + title, plate.z, plate.width - title, plate.depth), -margin);
  return cellsOf(inner, count, 2.2).map(({ x, z, width, depth }) => {
    const head = Math.min(name, depth * 0.45);
    return rect(x + margin, z + head, width - 2 * margin, depth - head - margin / 2);
  });
}
