import type { Region } from '../../chip/layout';
import { Memory } from '../../chip/memory';
import { copyUsed, type Instruction } from '../model/instruction';
import type { Storage } from '../model/storage';
import type { View } from '../model/view';
import type { Plan } from '../plan/plan';
import { BaseMachine, FRESH_WORD, locationIn, type Location } from './machine';

/** Gives the bytes of a global buffer. */
export type GlobalMemory = (buffer: Storage, isWrite: boolean) => Memory;

/** Runs a launch as the chip does: on the planned LMEM addresses, with ping-pong copies. */
export class PlacedMachine extends BaseMachine {
  /** LMEM by core, and L2 by declaration. Each is made when first touched. */
  readonly onChip = new Map<number | Storage, Memory>();

  constructor(
    private readonly plan: Plan,
    private readonly globalMemory: GlobalMemory,
    /** Memories that nothing needs any more. Refilling one is quicker than touching new pages. */
    private readonly spare: Memory[] = [],
  ) {
    super();
  }

  locate(view: View, instruction: Instruction, isWrite: boolean): Location {
    const copy = copyUsed(instruction, view.storage);
    return this.locateRegion(view.storage, view, instruction.core, copy, isWrite);
  }

  locateRegion(
    storage: Storage,
    region: Region,
    core: number,
    copy: number,
    isWrite: boolean,
  ): Location {
    if (storage.space === 'global') return locationIn(this.globalMemory(storage, isWrite), region);
    if (storage.space === 'l2') return locationIn(this.fresh(storage, 1, storage.bytes), region);
    const { chip, lmemExtentBytes, addresses } = this.plan;
    const lmem = this.fresh(core, chip.laneCount, lmemExtentBytes);
    return locationIn(lmem, region, addresses.get(storage)?.[copy]);
  }

  private fresh(key: number | Storage, laneCount: number, bytesPerLane: number): Memory {
    let memory = this.onChip.get(key);
    if (!memory) {
      const fitting = this.spare.findIndex(
        (each) => each.laneCount === laneCount && each.bytesPerLane === bytesPerLane,
      );
      memory = fitting < 0 ? new Memory(laneCount, bytesPerLane) : this.spare.splice(fitting, 1)[0];
      memory.words.fill(FRESH_WORD);
      this.onChip.set(key, memory);
    }
    return memory;
  }
}
