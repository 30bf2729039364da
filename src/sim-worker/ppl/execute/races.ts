// Finds bytes of global memory or L2 that two cores use between the same two barriers, when one
// of them changes those bytes. The order in which we happen to run them plays no part.
import { bytesOf } from '../../chip/dtype';
import { endBytes, forEachRun } from '../../chip/layout';
import { findingAt, type Finding, type Instruction, type Operand } from '../model/instruction';
import type { Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import type { PlacedMachine } from './placed-machine';

/** For each byte, a bit a core. */
interface Shadow {
  epoch: number;
  readonly readers: Uint8Array;
  readonly writers: Uint8Array;
  readonly combiners: Uint8Array;
}

interface Reach {
  readonly core: number;
  readonly isWrite: boolean;
  from: number;
  to: number;
}

/** The buffers in which one core's writes reach into the span that another core uses. */
function contestedBuffers(plan: Plan): Set<Storage> {
  const reaches = new Map<Storage, Map<number, Map<number, Reach>>>();
  for (const { operands, epoch, core } of plan.inEndOrder) {
    for (const { view, isWrite } of operands) {
      if (view.storage.space === 'lmem') continue;
      const epochs = reaches.get(view.storage) ?? new Map<number, Map<number, Reach>>();
      const cores = epochs.get(epoch) ?? new Map<number, Reach>();
      const key = 2 * core + Number(isWrite);
      const reach = cores.get(key) ?? { core, isWrite, from: Infinity, to: 0 };
      reach.from = Math.min(reach.from, view.offsetBytes);
      reach.to = Math.max(reach.to, endBytes(view, 1));
      reaches.set(view.storage, epochs.set(epoch, cores.set(key, reach)));
    }
  }
  const clash = (a: Reach, b: Reach): boolean =>
    a.isWrite && a.core !== b.core && a.from < b.to && b.from < a.to;
  const isContested = (cores: Map<number, Reach>): boolean =>
    [...cores.values()].some((a, _, all) => all.some((b) => clash(a, b)));
  const contested = [...reaches].filter(([, epochs]) => [...epochs.values()].some(isContested));
  return new Set(contested.map(([storage]) => storage));
}

function forEachByteRange({ view }: Operand, visit: (from: number, to: number) => void): void {
  const size = bytesOf(view.dtype);
  forEachRun(view, 1, (_lane, start, count, step) => {
    const length = step === 1 ? count : 1;
    for (let i = 0; i < (step > 1 ? count : 1); i++) {
      const first = (start + i * step) * size;
      visit(Math.floor(first), Math.ceil(first + length * size));
    }
  });
}

export class RaceDetector {
  private readonly contested: ReadonlySet<Storage>;
  private readonly shadows = new Map<Storage, Shadow>();

  constructor(
    plan: Plan,
    private readonly machine: PlacedMachine,
    private readonly report: (finding: Finding) => void,
  ) {
    this.contested = plan.coreCount > 1 ? contestedBuffers(plan) : new Set();
  }

  /** Executes the instruction, watching what it does. */
  execute(instruction: Instruction): void {
    const watched = instruction.operands.filter(({ view }) => this.contested.has(view.storage));
    const writes = watched.filter((operand) => operand.isWrite);
    // Which bytes a gather reads depends on its data, so its table is not judged.
    const reads = watched.filter(({ isWrite, isSparse }) => !isWrite && !isSparse);
    for (const read of reads) {
      const isOwnTarget = instruction.isAtomic && writes[0]?.view === read.view;
      if (!isOwnTarget) this.checkRead(instruction, read);
    }
    const before = writes.map((write) => this.snapshot(instruction, write));
    this.machine.execute(instruction);
    writes.forEach((write, index) => this.checkWrite(instruction, write, before[index]));
  }

  private bytesOf(instruction: Instruction, { view }: Operand): Uint8Array {
    return this.machine.locate(view, instruction, true).memory.bytes;
  }

  private snapshot(instruction: Instruction, write: Operand): Uint8Array[] {
    const bytes = this.bytesOf(instruction, write);
    const pieces: Uint8Array[] = [];
    forEachByteRange(write, (from, to) => pieces.push(bytes.slice(from, to)));
    return pieces;
  }

  private shadowOf({ epoch }: Instruction, { view: { storage } }: Operand): Shadow {
    let shadow = this.shadows.get(storage);
    if (shadow?.epoch !== epoch) {
      const [readers, writers, combiners] = [0, 1, 2].map(() => new Uint8Array(storage.bytes));
      shadow = { epoch, readers, writers, combiners };
      this.shadows.set(storage, shadow);
    }
    return shadow;
  }

  private checkRead(instruction: Instruction, read: Operand): void {
    const { readers, writers, combiners } = this.shadowOf(instruction, read);
    const self = 1 << instruction.core;
    let others = 0;
    let firstByte = -1;
    forEachByteRange(read, (from, to) => {
      for (let byte = from; byte < to; byte++) {
        readers[byte] |= self;
        // A core that wrote the same bytes itself reads the same whoever was last.
        const clash = ((writers[byte] & self ? 0 : writers[byte]) | combiners[byte]) & ~self;
        if (clash !== 0 && others === 0) [others, firstByte] = [clash, byte];
      }
    });
    if (others !== 0) this.reportRace(instruction, read, firstByte, others, 'writes');
  }

  private checkWrite(instruction: Instruction, write: Operand, before: Uint8Array[]): void {
    const { readers, writers, combiners } = this.shadowOf(instruction, write);
    const marks = instruction.isAtomic ? combiners : writers;
    const bytes = this.bytesOf(instruction, write);
    const self = 1 << instruction.core;
    let piece = 0;
    let others = 0;
    let firstByte = -1;
    forEachByteRange(write, (from, to) => {
      const old = before[piece++];
      for (let byte = from; byte < to; byte++) {
        const changed = bytes[byte] !== old[byte - from];
        if (!changed && write.isSparse) continue;
        const rivals = readers[byte] | writers[byte] | (instruction.isAtomic ? 0 : combiners[byte]);
        if (changed && others === 0) [others, firstByte] = [rivals & ~self, byte];
        marks[byte] |= self;
      }
    });
    if (others === 0) return;
    const verb = (writers[firstByte] | combiners[firstByte]) & ~self ? 'writes' : 'reads';
    this.reportRace(instruction, write, firstByte, others, verb);
  }

  private reportRace(
    instruction: Instruction,
    { view, isWrite }: Operand,
    byte: number,
    others: number,
    otherVerb: string,
  ): void {
    const otherCore = 31 - Math.clz32(others & -others);
    const message =
      `core ${instruction.core} ${isWrite ? 'writes' : 'reads'} byte ${byte} of ` +
      `'${view.storage.name}', which core ${otherCore} ${otherVerb} with no sync() between them, ` +
      'so the result depends on which is faster. Offset the view by get_core_index(), or add a sync()';
    this.report(findingAt(instruction, { severity: 'warning', code: 'race', message, view }));
  }
}
