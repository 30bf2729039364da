// The bytes that each LMEM tensor reserves, and when.
import { bisector } from 'd3';
import { groupBy } from '../../sim-worker/analysis/collections';
import type { Lifetime, Run } from '../../sim-worker/run/run';
import { accessesOf } from '../shared/accesses';
import { perRun } from '../shared/per-run';

/** One copy of a tensor: the same offsets on every lane of every core. */
export interface Block {
  readonly storage: number;
  readonly copy: number;
  readonly copyCount: number;
  readonly address: number;
  readonly bytes: number;
  /** False if the run failed before placing it; `address` then only serves the picture. */
  readonly isPlaced: boolean;
}

const byEnd = bisector((lifetime: Lifetime) => lifetime.end);

const lifetimesByCore = perRun((run) =>
  run.storages.map(({ lifetimes }) => groupBy(lifetimes, ({ core }) => core)),
);

/** In order. */
export function lifetimesOf(run: Run, storage: number, core: number): readonly Lifetime[] {
  return lifetimesByCore(run)[storage].get(core) ?? [];
}

/** The position of the first lifetime that ends after `cycle`. */
export function firstEndingAfter(lifetimes: readonly Lifetime[], cycle: number, from = 0): number {
  return byEnd.right(lifetimes, cycle, from);
}

function overlapInTime(a: readonly Lifetime[], b: readonly Lifetime[]): boolean {
  return a.some(({ start, end }) => b[firstEndingAfter(b, start)]?.start < end);
}

/** Stacks tensors that have no address: each takes the lowest bytes that are free for it. */
function stack(run: Run, storages: readonly number[], placed: readonly Block[]): Block[] {
  const blocks = [...placed];
  for (const storage of storages) {
    const { bytes, lifetimes } = run.storages[storage];
    const core = lifetimes.at(0)?.core ?? 0;
    const own = lifetimesOf(run, storage, core);
    const { reads, writes } = accessesOf(run, { storage, copy: 1, core });
    const copyCount = reads.length + writes.length > 0 ? 2 : 1;
    const rivals = blocks
      .filter(
        (other) => own.length === 0 || overlapInTime(own, lifetimesOf(run, other.storage, core)),
      )
      .sort((a, b) => a.address - b.address);
    let address = 0;
    for (const rival of rivals) {
      if (rival.address >= address + copyCount * bytes) break;
      address = Math.max(address, rival.address + rival.bytes);
    }
    for (let copy = 0; copy < copyCount; copy++) {
      blocks.push({
        storage,
        copy,
        copyCount,
        address: address + copy * bytes,
        bytes,
        isPlaced: false,
      });
    }
  }
  return blocks;
}

/** By launch, in order of address. */
export const blocksByLaunch = perRun((run): readonly (readonly Block[])[] => {
  const cited = new Set(run.diagnostics.map(({ evidence }) => evidence?.storage));
  const local = [...run.storages.keys()].filter((storage) => {
    const { space, lifetimes, bytes } = run.storages[storage];
    return space === 'lmem' && bytes > 0 && (lifetimes.length > 0 || cited.has(storage));
  });
  const byLaunch = groupBy(local, (storage) => run.storages[storage].launch);
  return run.launches.map((_, launch) => {
    const storages = byLaunch.get(launch) ?? [];
    const placed = storages.flatMap((storage) => {
      const { addresses, bytes } = run.storages[storage];
      const copyCount = addresses.length;
      return addresses.map((address, copy) => ({
        storage,
        copy,
        copyCount,
        address,
        bytes,
        isPlaced: true,
      }));
    });
    const unplaced = storages.filter((storage) => run.storages[storage].addresses.length === 0);
    return stack(run, unplaced, placed).sort((a, b) => a.address - b.address);
  });
});

/** Whether the launch's tensors did not fit, so that it has times but no addresses or values. */
export function overflows(run: Run, launch: number): boolean {
  return blocksByLaunch(run)[launch].some(
    ({ isPlaced, storage }) => !isPlaced && run.storages[storage].lifetimes.length > 0,
  );
}

export function shareBytes(a: Block, b: Block): boolean {
  return a.address < b.address + b.bytes && b.address < a.address + a.bytes;
}
