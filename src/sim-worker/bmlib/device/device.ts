// One chip of the board: its three heaps, its clock and its counters.
import { alignUp } from '../../chip/layout';
import { Memory } from '../../chip/memory';
import type { Engine } from '../../run/run';
import type { HeapInfo, Moment } from '../details';
import { HEAPS, PAGE_BYTES } from './board';

export interface BlockFields {
  /** Index into `Run.storages`. */
  readonly storage: number;
  readonly name: string;
  readonly allocatedBy: string;
  /** The function that should free it. */
  readonly freedBy: string;
  readonly allocated: Moment;
}

/** One allocation. Its bytes come into being when they are first used. */
export class Block {
  freed: Moment | undefined;
  /** Set where another report already covers a leak of this block. */
  isOwned = false;
  private content: Memory | undefined;

  constructor(
    readonly device: Device,
    readonly heap: number,
    readonly address: number,
    readonly size: number,
    readonly fields: BlockFields,
  ) {}

  /** Unique in a run, and never 0. */
  get id(): number {
    return this.fields.storage + 1;
  }

  /** The end of its last page. */
  get end(): number {
    return this.address + alignUp(this.size, PAGE_BYTES);
  }

  get memory(): Memory {
    return (this.content ??= new Memory(1, this.end - this.address));
  }

  discardContent(): void {
    this.content = undefined;
  }
}

export class Heap {
  /** By address. */
  readonly blocks: Block[] = [];
  usedBytes = 0;

  constructor(readonly info: HeapInfo) {}

  /** The position of the first block that ends after `address`. */
  indexAt(address: number): number {
    let [low, high] = [0, this.blocks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.blocks[middle].end <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The lowest address with room for `size` bytes. */
  findRoom(size: number): number | undefined {
    let address = this.info.address;
    const last = this.blocks.at(-1);
    const hasGaps = last !== undefined && last.end - address > this.usedBytes;
    for (const block of hasGaps ? this.blocks : this.blocks.slice(-1)) {
      if (hasGaps && block.address - address >= size) break;
      address = block.end;
    }
    return address + size <= this.info.address + this.info.bytes ? address : undefined;
  }
}

export class Device {
  readonly heaps = HEAPS.map((info) => new Heap(info));
  /** What `bm_get_profile` reports; times are microseconds. */
  readonly profile = {
    inTime: 0,
    inCount: 0,
    outTime: 0,
    outCount: 0,
    tpuCount: 0,
    lastTpuTime: 0,
  };
  private readonly busy = new Map<Engine, number>();

  constructor(
    readonly id: number,
    public tpuClockMhz: number,
  ) {}

  countWork(engine: Engine, microseconds: number): void {
    this.busy.set(engine, this.busyMicroseconds([engine]) + microseconds);
    if (engine !== 'TPU' && engine !== 'GDMA') return;
    this.profile.tpuCount++;
    this.profile.lastTpuTime = microseconds;
  }

  busyMicroseconds(engines: readonly Engine[]): number {
    return engines.reduce((sum, engine) => sum + (this.busy.get(engine) ?? 0), 0);
  }

  /** The heap whose window holds an address, or -1. */
  heapOf(address: number): number {
    return HEAPS.findIndex(
      (heap) => address >= heap.address && address < heap.address + heap.bytes,
    );
  }

  /** The live block whose pages hold an address. */
  blockAt(address: number): Block | undefined {
    const heap = this.heaps[this.heapOf(address)] as Heap | undefined;
    const block = heap?.blocks.at(heap.indexAt(address));
    return block && block.address <= address ? block : undefined;
  }

  /** Tries the heaps of `heapMask` in order. */
  allocate(size: number, heapMask: number, fields: BlockFields): Block | undefined {
    for (const [id, heap] of this.heaps.entries()) {
      const address = heapMask & (1 << id) ? heap.findRoom(size) : undefined;
      if (address === undefined) continue;
      const block = new Block(this, id, address, size, fields);
      heap.blocks.splice(heap.indexAt(address), 0, block);
      heap.usedBytes += block.end - address;
      return block;
    }
    return undefined;
  }

  free(block: Block, moment: Moment): void {
    const heap = this.heaps[block.heap];
    heap.blocks.splice(heap.indexAt(block.address), 1);
    heap.usedBytes -= block.end - block.address;
    block.freed = moment;
    block.discardContent();
  }
}
