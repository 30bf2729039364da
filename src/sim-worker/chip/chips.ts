const KIB = 1024;
const MIB = 1024 * KIB;

export type ChipId = 'bm1684x' | 'bm1688' | 'bm1690' | 'sg2380' | 'bm1684' | 'sipu';

/** The programming interfaces that a chip may offer. */
export type Api = 'ppl' | 'bmlib' | 'sipu';

/** The part of a chip that decides where an element lives. */
export interface LaneGeometry {
  readonly laneCount: number;
  readonly euBytes: number;
}

/** Bytes a cycle that one core's transfers reach at best. */
export interface TransferRates {
  readonly load: number;
  readonly store: number;
  readonly move: number;
  readonly l2: number;
}

export interface Chip extends LaneGeometry {
  readonly id: ChipId;
  readonly name: string;
  readonly apis: readonly Api[];
  readonly coreCount: number;
  readonly lmemBytesPerLane: number;
  readonly bankCount: number;
  /** The L2 that PPL offers; 0 where it offers none. */
  readonly l2Bytes: number;
  readonly smemBytes: number;
  /** Undefined where the vendor has published no clock. */
  readonly clockMhz: number | undefined;
  /** Results that one lane's cube unit produces side by side. */
  readonly cubeOutputs: { readonly int8: number; readonly fp16: number };
  readonly bytesPerCycle: TransferRates;
}

// The vendor's estimator states its rates in decimal GB/s and counts bytes in GiB.
const GIB_PER_GB = 1 / 1.073741824;

/** For chips whose lanes and LMEM are not modelled. */
const NO_LANES = {
  coreCount: 1,
  laneCount: 0,
  euBytes: 0,
  lmemBytesPerLane: 0,
  bankCount: 0,
  l2Bytes: 0,
  smemBytes: 0,
  cubeOutputs: { int8: 0, fp16: 0 },
  bytesPerCycle: { load: 0, store: 0, move: 0, l2: 0 },
};

/** Geometry is from table 1 of the PPL manual; docs/timing.md gives the source of each rate. */
export const CHIPS: Readonly<Record<ChipId, Chip>> = {
  bm1684x: {
    id: 'bm1684x',
    name: 'BM1684X',
    apis: ['ppl', 'bmlib'],
    coreCount: 1,
    laneCount: 64,
    euBytes: 64,
    lmemBytesPerLane: 256 * KIB,
    bankCount: 16,
    l2Bytes: 0,
    smemBytes: 16 * KIB,
    clockMhz: 1000,
    cubeOutputs: { int8: 4, fp16: 4 },
    bytesPerCycle: { load: 58 * GIB_PER_GB, store: 44 * GIB_PER_GB, move: 28 * GIB_PER_GB, l2: 0 },
  },
  bm1688: {
    id: 'bm1688',
    name: 'BM1688',
    apis: ['ppl'],
    coreCount: 2,
    laneCount: 32,
    euBytes: 16,
    lmemBytesPerLane: 128 * KIB,
    bankCount: 16,
    l2Bytes: 0,
    smemBytes: 64 * KIB,
    clockMhz: 900,
    cubeOutputs: { int8: 4, fp16: 2 },
    bytesPerCycle: { load: 25.8, store: 25.8, move: 12.9, l2: 0 },
  },
  bm1690: {
    id: 'bm1690',
    name: 'BM1690',
    apis: ['ppl'],
    coreCount: 8,
    laneCount: 64,
    euBytes: 64,
    lmemBytesPerLane: 256 * KIB,
    bankCount: 16,
    l2Bytes: 128 * MIB,
    smemBytes: 64 * KIB,
    clockMhz: 1000,
    cubeOutputs: { int8: 4, fp16: 4 },
    bytesPerCycle: { load: 68.3, store: 68.3, move: 68.3 / 2, l2: 128 },
  },
  sg2380: {
    id: 'sg2380',
    name: 'SG2380',
    apis: ['ppl'],
    coreCount: 4,
    laneCount: 32,
    euBytes: 16,
    lmemBytesPerLane: 128 * KIB,
    bankCount: 16,
    l2Bytes: 0,
    smemBytes: 64 * KIB,
    clockMhz: undefined,
    cubeOutputs: { int8: 4, fp16: 2 },
    bytesPerCycle: { load: 25.8, store: 25.8, move: 12.9, l2: 0 },
  },
  // PPL does not support this chip, so only its name and clock are used.
  bm1684: { ...NO_LANES, id: 'bm1684', name: 'BM1684', apis: ['bmlib'], clockMhz: 550 },
  sipu: { ...NO_LANES, id: 'sipu', name: 'SIPU', apis: ['sipu'], clockMhz: undefined },
};

export const CHIP_IDS = Object.keys(CHIPS) as ChipId[];

export function isChipId(name: string): name is ChipId {
  return Object.hasOwn(CHIPS, name);
}

export function bankBytes(chip: Chip): number {
  return chip.lmemBytesPerLane / chip.bankCount;
}
