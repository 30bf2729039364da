// The arrays that a program can address, and the words for a mistake about one.
import { Fault } from '../../run/diagnostic';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';

const MIB = 2 ** 20;

// Above the program's own memory: dynamic shared memory, `__shared__` variables, `sipuMalloc`.
export const DYNAMIC_SHARED_ADDRESS = DEVICE_BASE_ADDRESS + MIB;
export const SHARED_ADDRESS = DEVICE_BASE_ADDRESS + 16 * MIB;
export const GLOBAL_ADDRESS = DEVICE_BASE_ADDRESS + 64 * MIB;

/** Left empty between arrays. */
export const GAP_BYTES = 4096;

export interface Extent {
  /** As a message says it. */
  readonly name: string;
  readonly start: number;
  readonly byteCount: number;
  readonly space: 'host' | 'global' | 'shared';
}

/** 0 for an address inside. */
export function distanceTo({ start, byteCount }: Extent, address: number): number {
  return Math.max(start - address, address - (start + byteCount - 1), 0);
}

/** Extents that do not overlap, in order of address. */
export class ExtentList<T extends Extent = Extent> {
  constructor(readonly items: T[] = []) {}

  add(extent: T): void {
    this.items.splice(this.countUpTo(extent.start), 0, extent);
  }

  remove(start: number): void {
    const index = this.countUpTo(start) - 1;
    if (this.items[index]?.start === start) this.items.splice(index, 1);
  }

  /** The one that holds `address`, or else the nearest within `reach`. */
  nearest(address: number, reach = Infinity): T | undefined {
    const count = this.countUpTo(address);
    const below: T | undefined = this.items[count - 1];
    const above: T | undefined = this.items[count];
    const down = below ? distanceTo(below, address) : Infinity;
    const up = above ? distanceTo(above, address) : Infinity;
    if (Math.min(down, up) > reach) return undefined;
    // Programs run past an end far more often than before a start.
    return down <= 4 * up && down <= reach ? below : above;
  }

  private countUpTo(address: number): number {
    let low = 0;
    let high = this.items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.items[middle].start <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function describeBytes(extent: Extent, address: number, byteCount: number): string {
  const first = address - extent.start;
  return `bytes ${first} to ${first + byteCount - 1} of ${extent.name}`;
}

export function checkInside(
  extent: Extent,
  address: number,
  byteCount: number,
  isWrite: boolean,
): void {
  const before = extent.start - address;
  const past = address + byteCount - (extent.start + extent.byteCount);
  if (before <= 0 && past <= 0) return;
  throw new Fault(
    'out-of-bounds',
    `this ${isWrite ? 'writes' : 'reads'} ${describeBytes(extent, address, byteCount)}, which has ` +
      `${extent.byteCount} bytes: it ${before > 0 ? `starts ${before} bytes before the start` : `ends ${past} bytes past the end`}`,
  );
}
