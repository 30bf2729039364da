// Device memory mapped into the program, in SoC mode. The program gets a copy, which stands for a
// cache that never evicts: the worst that a board may do, so a missing flush always shows.
import type { SourceLocation } from '../../run/diagnostic';
import { PAGE_BYTES } from '../device/board';
import type { DeviceRange } from '../device/descriptor';
import type { Block } from '../device/device';
import type { Call } from './call';
import { lineOf, type Leak } from './objects';

const CACHE_LINE_BYTES = 64;

export class Mapping {
  /** The program's address of the first byte. */
  readonly pointer: number;
  readonly location: SourceLocation;
  private readonly allocation: number;
  /** The copy as it was when last flushed or invalidated: what differs from this is dirty. */
  private readonly clean: Uint8Array;

  constructor(
    call: Call,
    readonly block: Block,
    readonly range: DeviceRange,
    readonly isCached: boolean,
  ) {
    this.location = call.location;
    this.allocation = call.process.malloc(range.size + PAGE_BYTES);
    this.pointer = this.allocation + PAGE_BYTES - (this.allocation % PAGE_BYTES);
    this.clean = new Uint8Array(range.size);
    this.invalidate(call, range);
  }

  flush(call: Call, part: DeviceRange): void {
    if (this.block.freed) return;
    const { copy, clean, device } = this.slices(call, part);
    for (let at = firstDifference(copy, clean, 0); at >= 0;) {
      const start = at - (at % CACHE_LINE_BYTES);
      const line = copy.subarray(start, start + CACHE_LINE_BYTES);
      device.set(line, start);
      clean.set(line, start);
      at = firstDifference(copy, clean, start + CACHE_LINE_BYTES);
    }
  }

  invalidate(call: Call, part: DeviceRange): void {
    if (this.block.freed) return;
    const { copy, clean, device } = this.slices(call, part);
    copy.set(device);
    clean.set(device);
  }

  isDirty(call: Call, part: DeviceRange): boolean {
    const { copy, clean } = this.slices(call, part);
    return firstDifference(copy, clean, 0) >= 0;
  }

  isStale(call: Call): boolean {
    if (this.block.freed) return false;
    const { clean, device } = this.slices(call, this.range);
    return firstDifference(clean, device, 0) >= 0;
  }

  release(call: Call): void {
    call.process.free(this.allocation);
  }

  /** The bytes that `part` shares with the mapping, in their three places. */
  private slices(call: Call, part: DeviceRange): Record<'copy' | 'clean' | 'device', Uint8Array> {
    const { address, size } = this.range;
    const start = Math.min(Math.max(part.address - address, 0), size);
    const end = Math.max(Math.min(part.address + part.size - address, size), start);
    return {
      copy: call.hostBytes(this.pointer + start, end - start),
      clean: this.clean.subarray(start, end),
      device: this.block.memory.bytes.subarray(address - this.block.address).subarray(start, end),
    };
  }
}

function firstDifference(a: Uint8Array, b: Uint8Array, from: number): number {
  for (let i = from; i < a.length; i++) if (a[i] !== b[i]) return i;
  return -1;
}

export class Mappings {
  readonly all = new Set<Mapping>();

  of(block: Block): Mapping[] {
    return [...this.all].filter((mapping) => mapping.block === block);
  }

  /** Without a cache, the program and the device agree whenever either can look. */
  synchronize(call: Call, direction: 'flush' | 'invalidate'): void {
    for (const mapping of this.all) if (!mapping.isCached) mapping[direction](call, mapping.range);
  }

  /** Warns if the device is about to use bytes that are still in the program's cache. */
  checkFlushed(call: Call, block: Block, range: DeviceRange): void {
    for (const mapping of this.all) {
      if (mapping.block !== block || !mapping.isCached || !mapping.isDirty(call, range)) continue;
      const message =
        `the device does not see what the program wrote to '${block.fields.name}' through the ` +
        `mapping of ${lineOf(mapping.location, call.location)}; call bm_mem_flush_device_mem first`;
      call.warn('race', message);
    }
  }

  leaks(): Leak[] {
    const kind = { noun: 'mapping', freedBy: 'bm_mem_unmap_device_mem' };
    return [...this.all].map(({ location }) => ({ location, kind }));
  }
}
