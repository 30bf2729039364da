import type { Chip } from '../../chip/chips';
import { Memory } from '../../chip/memory';
import type { CoreStream, Instruction } from '../model/instruction';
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

  /** Runs all that comes before barrier `epoch`, and after it what `reader` has issued. */
  catchUp(streams: readonly CoreStream[], epoch: number, reader?: CoreStream): void {
    const nextOf = (stream: CoreStream): Instruction | undefined =>
      stream.instructions[this.executedCounts[stream.core] ?? 0];
    const runThrough = (stream: CoreStream, last: number): void => {
      for (let next = nextOf(stream); next && next.epoch <= last; next = nextOf(stream)) {
        this.executedCounts[stream.core] = next.index + 1;
        this.execute(next);
      }
    };
    const earliest = (): number =>
      Math.min(...streams.map((each) => nextOf(each)?.epoch ?? Infinity));
    for (let current = earliest(); current < epoch; current = earliest()) {
      for (const stream of streams) runThrough(stream, current);
    }
    if (reader) runThrough(reader, epoch);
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
