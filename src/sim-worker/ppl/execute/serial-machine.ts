import type { Chip } from '../../chip/chips';
import { Memory } from '../../chip/memory';
import type { CoreStream, Instruction } from '../model/instruction';
import type { Segment, SegmentOrder } from '../model/segments';
import { contentOf, type Storage } from '../model/storage';
import type { View } from '../model/view';
import { BaseMachine, FRESH_WORD, locationIn, type Location } from './machine';

/**
 * Runs instructions in program order, with no overlap and separate bytes for each declaration.
 * It needs no plan, so it can answer a kernel that reads a value while it is still issuing. It
 * works on copies of the global buffers and leaves the real ones alone.
 */
export class SerialMachine extends BaseMachine {
  private readonly shared = new Map<Storage, Memory>();
  private readonly local: Map<Storage | 'fixed', Memory>[] = [];
  private readonly executedCounts: number[] = [];

  constructor(private readonly chip: Chip) {
    super();
  }

  /** Runs what is sure to come before `reader`, and what has been issued of it; without one, everything. */
  catchUp(streams: readonly CoreStream[], order: SegmentOrder, reader?: Segment): void {
    for (const segment of order.segments) {
      const { core, epoch } = segment;
      if (reader && segment !== reader && epoch >= reader.ended[core]) continue;
      const { instructions } = streams[core];
      for (let next = this.executedCounts[core] ?? 0; instructions[next]?.epoch === epoch; next++) {
        this.executedCounts[core] = next + 1;
        this.execute(instructions[next]);
      }
    }
  }

  /** The bytes of a global buffer or of L2, as this machine has left them. */
  sharedMemory(storage: Storage, isWrite: boolean): Memory {
    let memory = this.shared.get(storage);
    if (storage.space === 'global' && !memory && !isWrite) return contentOf(storage);
    if (storage.space === 'global') memory ??= contentOf(storage).clone();
    else memory = grown(memory, 1, storage.bytes);
    this.shared.set(storage, memory);
    return memory;
  }

  locate(view: View, instruction: Instruction, isWrite: boolean): Location {
    const { storage } = view;
    if (storage.space !== 'lmem') return locationIn(this.sharedMemory(storage, isWrite), view);
    const memories = (this.local[instruction.core] ??= new Map());
    const key = storage.fixedOffset === undefined ? storage : 'fixed';
    const bytes = key === 'fixed' ? this.chip.lmemBytesPerLane : storage.bytes;
    const memory = grown(memories.get(key), this.chip.laneCount, bytes);
    memories.set(key, memory);
    return locationIn(memory, view, storage.fixedOffset);
  }
}

/** A declaration's block may turn out larger in a later turn. */
function grown(memory: Memory | undefined, laneCount: number, bytesPerLane: number): Memory {
  if (memory) return memory.bytesPerLane >= bytesPerLane ? memory : memory.clone(bytesPerLane);
  const fresh = new Memory(laneCount, bytesPerLane);
  fresh.words.fill(FRESH_WORD);
  return fresh;
}
