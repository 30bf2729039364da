// Transfer cycles, after the vendor's estimator. docs/timing.md gives the formulae and their source.
import type { Chip } from '../../chip/chips';
import { bytesOf } from '../../chip/dtype';
import { divUp, elementCount, type Region } from '../../chip/layout';
import { isLocal, type View } from '../model/view';

/** Runs shorter than this get a share of the bandwidth in proportion. */
export const FULL_BURST_BYTES = 256;
/** The estimator has no latency, which lets a transfer take 2 cycles. This floor is nominal. */
export const MIN_TRANSFER_CYCLES = 16;

const PAGE_BYTES = 4096;
/** Costs are worked out before shapes are checked, so no shape may make that slow. */
const SAMPLED_PLANES = 2 ** 16;
const DDR_CHANNELS = 4;

export function regionBytes(region: Region): number {
  return elementCount(region.shape) * bytesOf(region.dtype);
}

/** The bytes of one contiguous piece. Channels never merge into one. */
export function runBytes({ shape, stride, dtype }: Region): number {
  if (stride.w > 1 && shape.w > 1) return bytesOf(dtype);
  const rowsAdjacent = shape.h === 1 || stride.h === shape.w;
  return (rowsAdjacent ? shape.h * shape.w : shape.w) * bytesOf(dtype);
}

export function burstEfficiency(pieceBytes: number): number {
  return Math.min(1, pieceBytes / FULL_BURST_BYTES);
}

/** How many of the DDR channels, interleaved by page, a region touches. */
function ddrChannelsUsed({ shape, stride, dtype }: Region): number {
  const size = bytesOf(dtype);
  const planeElements = shape.h === 1 ? shape.w * Math.max(stride.w, 1) : shape.h * stride.h;
  const pagesPerPlane = Math.max(divUp(planeElements * size, PAGE_BYTES), 1);
  if (pagesPerPlane >= DDR_CHANNELS) return DDR_CHANNELS;
  const used = new Set<number>();
  const planeCount = Math.min(shape.n * shape.c, SAMPLED_PLANES);
  for (let plane = 0; plane < planeCount && used.size < DDR_CHANNELS; plane++) {
    const elements = Math.floor(plane / shape.c) * stride.n + (plane % shape.c) * stride.c;
    const firstPage = Math.floor((elements * size) / PAGE_BYTES);
    for (let page = 0; page < pagesPerPlane; page++) used.add((firstPage + page) % DDR_CHANNELS);
  }
  return used.size;
}

export function cyclesAtRate(bytes: number, bytesPerCycle: number): number {
  return Math.max(Math.floor(bytes / bytesPerCycle), MIN_TRANSFER_CYCLES);
}

/** A plain or N/C-transposed copy between any two memories. */
export function transferCycles(chip: Chip, dst: View, src: View): number {
  const rates = chip.bytesPerCycle;
  const bytes = regionBytes(src);
  if (isLocal(dst) === isLocal(src)) {
    const efficiency = burstEfficiency(Math.min(runBytes(dst), runBytes(src)));
    const ddrSides = [dst, src].filter((view) => view.storage.space === 'global').length;
    const rate = isLocal(dst) ? rates.move : [rates.l2, rates.load, rates.move][ddrSides];
    return cyclesAtRate(bytes, rate * efficiency);
  }
  const far = isLocal(dst) ? src : dst;
  const efficiency = burstEfficiency(runBytes(far));
  if (far.storage.space === 'l2') return cyclesAtRate(bytes, rates.l2 * efficiency);
  const rate = isLocal(dst) ? rates.load : rates.store;
  return cyclesAtRate(bytes, (rate * efficiency * ddrChannelsUsed(far)) / DDR_CHANNELS);
}

/** BM1684X's estimator has rates of its own for some transfers. Other chips get their load rate. */
function specialRate(chip: Chip, onBm1684x: number): number {
  return chip.id === 'bm1684x' ? onBm1684x : chip.bytesPerCycle.load;
}

export function cwTransposeCycles(chip: Chip, dst: View, src: View): number {
  const share = isLocal(dst) && isLocal(src) ? 0.5 : 1;
  return cyclesAtRate(regionBytes(src), specialRate(chip, 64) * share);
}

export function fillCycles(chip: Chip, dst: View): number {
  const rate = dst.storage.space === 'l2' ? chip.bytesPerCycle.l2 : specialRate(chip, 58);
  return cyclesAtRate(regionBytes(dst), rate * burstEfficiency(runBytes(dst)));
}

/** `row` is the one channel that is read. */
export function broadcastCycles(chip: Chip, row: View): number {
  const efficiency = burstEfficiency(row.shape.w * bytesOf(row.dtype));
  return cyclesAtRate(regionBytes(row), specialRate(chip, 58) * efficiency);
}

/** A gather, scatter or selection that handles so many bytes. */
export function indexedCycles(chip: Chip, bytes: number): number {
  return cyclesAtRate(bytes, specialRate(chip, 64));
}

/** No figure is published for the sorter, so it is charged one key a cycle. */
export function sortCycles(keyCount: number): number {
  return cyclesAtRate(keyCount, 1);
}
