import type { BlockInfo } from '../../sim-worker/bmlib/details';

export interface HeapUse {
  readonly device: number;
  readonly heap: number;
  readonly blocks: BlockInfo[];
}

/** The heaps that were used, by device and number. */
export function usedHeaps(blocks: readonly BlockInfo[]): HeapUse[] {
  const heaps = new Map<string, HeapUse>();
  for (const block of blocks) {
    const { device, heap } = block;
    const use = heaps.get(`${device} ${heap}`) ?? { device, heap, blocks: [] };
    heaps.set(`${device} ${heap}`, use);
    use.blocks.push(block);
  }
  return [...heaps.values()].sort((a, b) => a.device - b.device || a.heap - b.heap);
}

/** The most bytes that are allocated at one moment. */
export function peakBytes(blocks: readonly BlockInfo[]): number {
  const changes = blocks.flatMap(({ allocated, freed, bytes }) => [
    { step: allocated.step, bytes },
    { step: freed?.step ?? Infinity, bytes: -bytes },
  ]);
  let [used, peak] = [0, 0];
  for (const { bytes } of changes.sort((a, b) => a.step - b.step))
    peak = Math.max(peak, (used += bytes));
  return peak;
}
