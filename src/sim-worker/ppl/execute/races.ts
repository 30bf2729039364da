// Finds bytes of global memory or L2 that two cores use with nothing to order them, when one
// of them changes those bytes. The order in which we happen to run them plays no part.
import { bytesOf } from '../../chip/dtype';
import { endBytes, forEachRun } from '../../chip/layout';
import { findingAt, type Finding, type Instruction, type Operand } from '../model/instruction';
import type { Segment } from '../model/segments';
import type { Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import type { PlacedMachine } from './placed-machine';

/** Who has touched each byte of a buffer in one way, since the last barrier. */
class Marks {
  /** For each byte, a bit a core. */
  readonly cores: Uint8Array;
  /** Only where messages order cores: by core, the epoch of each byte's latest mark. */
  private readonly epochs: Uint32Array[] | undefined;

  constructor(byteCount: number, hasMessages: boolean) {
    this.cores = new Uint8Array(byteCount);
    this.epochs = hasMessages ? [] : undefined;
  }

  mark(byte: number, { core, epoch }: Segment): void {
    this.cores[byte] |= 1 << core;
    if (this.epochs) (this.epochs[core] ??= new Uint32Array(this.cores.length))[byte] = epoch;
  }

  /** The other cores whose mark is not sure to come before `segment`. */
  rivals(byte: number, segment: Segment): number {
    let rivals = this.cores[byte] & ~(1 << segment.core);
    if (rivals === 0 || !this.epochs) return rivals;
    this.epochs.forEach((epochs, core) => {
      if (epochs[byte] < segment.ended[core]) rivals &= ~(1 << core);
    });
    return rivals;
  }
}

interface Shadow {
  readonly barrierCount: number;
  readonly readers: Marks;
  readonly writers: Marks;
  readonly combiners: Marks;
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
    const { barrierCount } = plan.order.byCore[core][epoch];
    for (const { view, isWrite } of operands) {
      if (view.storage.space === 'lmem') continue;
      const phases = reaches.get(view.storage) ?? new Map<number, Map<number, Reach>>();
      const cores = phases.get(barrierCount) ?? new Map<number, Reach>();
      const key = 2 * core + Number(isWrite);
      const reach = cores.get(key) ?? { core, isWrite, from: Infinity, to: 0 };
      reach.from = Math.min(reach.from, view.offsetBytes);
      reach.to = Math.max(reach.to, endBytes(view, 1));
      reaches.set(view.storage, phases.set(barrierCount, cores.set(key, reach)));
    }
  }
  const clash = (a: Reach, b: Reach): boolean =>
    a.isWrite && a.core !== b.core && a.from < b.to && b.from < a.to;
  const isContested = (cores: Map<number, Reach>): boolean =>
    [...cores.values()].some((a, _, all) => all.some((b) => clash(a, b)));
  const contested = [...reaches].filter(([, phases]) => [...phases.values()].some(isContested));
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
    private readonly plan: Plan,
    private readonly machine: PlacedMachine,
    private readonly report: (finding: Finding) => void,
  ) {
    this.contested = plan.coreCount > 1 ? contestedBuffers(plan) : new Set();
  }

  /** Executes the instruction, watching what it does. */
  execute(instruction: Instruction): void {
    if (this.contested.size === 0) return this.machine.execute(instruction);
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

  private shadowOf({ barrierCount }: Segment, storage: Storage): Shadow {
    let shadow = this.shadows.get(storage);
    if (shadow?.barrierCount !== barrierCount) {
      const hasMessages = this.plan.streams.some(({ syncs }) =>
        syncs.some(({ kind }) => kind === 'wait'),
      );
      const [readers, writers, combiners] = [0, 1, 2].map(
        () => new Marks(storage.bytes, hasMessages),
      );
      shadow = { barrierCount, readers, writers, combiners };
      this.shadows.set(storage, shadow);
    }
    return shadow;
  }

  private checkRead(instruction: Instruction, read: Operand): void {
    const segment = this.plan.order.byCore[instruction.core][instruction.epoch];
    const { readers, writers, combiners } = this.shadowOf(segment, read.view.storage);
    let others = 0;
    let firstByte = -1;
    forEachByteRange(read, (from, to) => {
      for (let byte = from; byte < to; byte++) {
        readers.mark(byte, segment);
        if (others !== 0) continue;
        // A core that wrote the same bytes itself reads the same whoever was last.
        const wroteItself = (writers.cores[byte] >> segment.core) & 1;
        others =
          (wroteItself ? 0 : writers.rivals(byte, segment)) | combiners.rivals(byte, segment);
        firstByte = byte;
      }
    });
    if (others !== 0) this.reportRace(instruction, read, firstByte, others, 'writes');
  }

  private checkWrite(instruction: Instruction, write: Operand, before: Uint8Array[]): void {
    const segment = this.plan.order.byCore[instruction.core][instruction.epoch];
    const { readers, writers, combiners } = this.shadowOf(segment, write.view.storage);
    const marks = instruction.isAtomic ? combiners : writers;
    const bytes = this.bytesOf(instruction, write);
    let piece = 0;
    let writing = 0;
    let reading = 0;
    let firstByte = -1;
    forEachByteRange(write, (from, to) => {
      const old = before[piece++];
      for (let byte = from; byte < to; byte++) {
        const changed = bytes[byte] !== old[byte - from];
        if (!changed && write.isSparse) continue;
        marks.mark(byte, segment);
        if (!changed || writing !== 0 || reading !== 0) continue;
        writing =
          writers.rivals(byte, segment) |
          (instruction.isAtomic ? 0 : combiners.rivals(byte, segment));
        reading = readers.rivals(byte, segment);
        firstByte = byte;
      }
    });
    if (writing !== 0) this.reportRace(instruction, write, firstByte, writing, 'writes');
    else if (reading !== 0) this.reportRace(instruction, write, firstByte, reading, 'reads');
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
