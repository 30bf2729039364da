// One launch, run again from its inputs, on memory that can be saved and put back.
import type { Region } from '../../chip/layout';
import type { Memory } from '../../chip/memory';
import type { Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import type { Location } from './machine';
import { PagedMemory, type Pages } from './paged-memory';
import { PlacedMachine } from './placed-machine';

/** The global buffers that a launch touches, as they were when it started. */
export type Inputs = ReadonlyMap<Storage, Memory>;

/** A core's number for its LMEM, or else the buffer. */
type MemoryKey = number | Storage;

interface Saved {
  /** A storage in that memory, by which another replay finds it. */
  readonly storage: Storage;
  readonly core: number;
  readonly region: Region;
  readonly pages: Pages;
}

export interface Checkpoint {
  /** How many of the plan's instructions have taken effect. */
  readonly position: number;
  readonly memories: ReadonlyMap<MemoryKey, Saved>;
}

export const START: Checkpoint = { position: 0, memories: new Map() };

export class Replay extends PlacedMachine {
  position = 0;
  private readonly written = new Map<MemoryKey, Omit<Saved, 'pages'> & { paged: PagedMemory }>();

  constructor(
    private readonly replayed: Plan,
    private readonly inputs: Inputs,
  ) {
    const copies = new Map<Storage, Memory>();
    super(replayed, (buffer, isWrite) => {
      const memory = copies.get(buffer) ?? inputs.get(buffer);
      if (!memory) throw new Error(`the launch does not use ${buffer.name}`);
      if (isWrite && !copies.has(buffer)) copies.set(buffer, memory.clone());
      return copies.get(buffer) ?? memory;
    });
  }

  override locateRegion(
    storage: Storage,
    region: Region,
    core: number,
    copy: number,
    isWrite: boolean,
  ): Location {
    const location = super.locateRegion(storage, region, core, copy, isWrite);
    if (!isWrite) return location;
    const key = storage.space === 'lmem' ? core : storage;
    let entry = this.written.get(key);
    if (!entry) {
      entry = {
        storage,
        core,
        region,
        paged: new PagedMemory(location.memory, this.inputs.get(storage)),
      };
      this.written.set(key, entry);
    }
    entry.paged.touch(location.region);
    return location;
  }

  step(): void {
    this.execute(this.replayed.inEndOrder[this.position++]);
  }

  save(): Checkpoint {
    const memories = new Map<MemoryKey, Saved>();
    for (const [key, { paged, ...place }] of this.written)
      memories.set(key, { ...place, pages: paged.save() });
    return { position: this.position, memories };
  }

  /** The checkpoint may come from another replay of the same launch. */
  restore({ position, memories }: Checkpoint): void {
    for (const [key, { storage, region, core }] of memories) {
      if (!this.written.has(key)) this.locateRegion(storage, region, core, 0, true);
    }
    for (const [key, { paged }] of this.written) paged.restore(memories.get(key)?.pages ?? []);
    this.position = position;
  }
}
