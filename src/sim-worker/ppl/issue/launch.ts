// One call of a kernel: runs its body once for each core and collects what each issues.
import type { Chip } from '../../chip/chips';
import type { Frame } from '../../program/call-tracker';
import type { ProgramInstance } from '../../program/instance';
import type { Output } from '../../program/output';
import { Fault } from '../../run/diagnostic';
import { SerialMachine } from '../execute/serial-machine';
import type {
  CoreStream,
  Instruction,
  InstructionSpec,
  Operand,
  SyncEvent,
} from '../model/instruction';
import { orderSegments, type SegmentOrder } from '../model/segments';
import type { Storage } from '../model/storage';
import type { View } from '../model/view';
import { withLaneMask } from './lane-mask';
import { checkOperand } from './operand-checks';

/** Unwinds a core that needs a value from beyond a barrier or message that other cores have yet to reach. */
class SetAside extends Error {}

/** Unwinds core 0 when it sets the number of cores after having asked for it. */
class Recount extends Error {}

/** What a core keeps from one attempt to the next. */
interface Progress {
  finished: boolean;
  /** The values that it read, in order. A new attempt gets the same ones. */
  readonly reads: unknown[];
}

export interface LaunchHost {
  readonly chip: Chip;
  readonly instance: ProgramInstance;
  readonly output: Output;
  /** Counts an instruction against the run's limit. */
  readonly countInstruction: () => void;
  /** Computes whatever earlier launches have left uncomputed. */
  readonly settle: () => void;
}

function emptyStream(core: number): CoreStream {
  return { core, instructions: [], syncs: [], pipelinedLoops: new Map() };
}

export class Launch {
  readonly streams: CoreStream[] = [];
  /** The core that is issuing. */
  stream = emptyStream(0);
  /** Settings that last until the issuing core returns, by whatever key an operation chooses. */
  readonly coreState = new Map<string, unknown>();

  /** Which lanes TIU instructions may write, if not all. */
  laneMask: { readonly mask: number; readonly lasts: boolean } | undefined;
  /** The test's loops around the call, which are none of the kernel's. */
  readonly outerLoopCount: number;

  private coreCount: number;
  private countWasRead = false;
  private countWasSet = false;
  private progress: Progress[] = [];
  private readCount = 0;
  private regionCount = 0;
  private region = 0;
  private serial: SerialMachine;
  /** Dropped whenever a core adds to its syncs. */
  private order: SegmentOrder | undefined;
  private readonly written = new Set<Storage>();
  private readonly declared = new Map<Frame, Map<string, Storage>>();

  constructor(
    private readonly host: LaunchHost,
    requestedCores: number,
  ) {
    this.coreCount = Math.min(Math.max(requestedCores, 1), host.chip.coreCount);
    this.serial = new SerialMachine(host.chip);
    this.outerLoopCount = host.instance.tracker.currentFrame().loops.length;
  }

  /** Issues every core. `body` runs the kernel once. */
  run(body: () => void): void {
    const restoreStack = this.host.instance.saveStack();
    const printedLength = this.host.output.text.length;
    // Attempts since any core got further. A whole round of them means a deadlock.
    let idleAttempts = 0;
    for (let core = 0; idleAttempts < this.coreCount; core = (core + 1) % this.coreCount) {
      idleAttempts++;
      if (this.progress[core]?.finished) continue;
      const syncCount = this.streams.at(core)?.syncs.length;
      try {
        this.attempt(core, body);
      } catch (error) {
        if (!(error instanceof SetAside || error instanceof Recount)) throw error;
        if (error instanceof Recount) {
          this.host.output.text = this.host.output.text.slice(0, printedLength);
          this.progress = [];
          this.serial = new SerialMachine(this.host.chip);
          this.streams.length = 0;
          idleAttempts = 0;
          core = -1;
        }
      }
      if (core >= 0 && this.streams[core].syncs.length !== syncCount) idleAttempts = 0;
      restoreStack();
    }
  }

  /** A chip with fewer cores gives all that it has. */
  setCoreCount(requested: number): void {
    if (requested < 1) {
      throw new Fault('invalid-argument', `a kernel needs at least one core, not ${requested}`);
    }
    const count = Math.min(requested, this.host.chip.coreCount);
    const wasSet = this.countWasSet;
    this.countWasSet = true;
    if (count === this.coreCount) return;
    if (wasSet || this.stream.core > 0) {
      const counts = `both ${this.coreCount} and ${count}`;
      throw new Fault(
        'invalid-argument',
        `the kernel sets its number of cores to ${counts}; it can have only one`,
      );
    }
    this.coreCount = count;
    this.order = undefined;
    // The vendor's compiler fixes the count before the kernel runs, wherever the call stands.
    if (this.countWasRead) throw new Recount();
  }

  getCoreCount(): number {
    this.countWasRead = true;
    return this.coreCount;
  }

  /** The storage of a declaration: the same for every construction by one chain of calls. */
  storageFor(frame: Frame, key: string, create: () => Storage): Storage {
    const ofFrame = this.declared.get(frame) ?? new Map<string, Storage>();
    const storage = ofFrame.get(key) ?? create();
    this.declared.set(frame, ofFrame.set(key, storage));
    return storage;
  }

  get isInParallelRegion(): boolean {
    return this.region !== 0;
  }

  setParallel(parallel: boolean): void {
    this.region = parallel ? ++this.regionCount : 0;
  }

  /** Outside a parallel region each instruction already waits for the last; inside, this splits it. */
  waitForEngines(): void {
    if (this.isInParallelRegion) this.setParallel(true);
  }

  addSync(event: SyncEvent): void {
    if (!this.host.output.muted) this.host.countInstruction();
    this.stream.syncs.push(event);
    this.order = undefined;
  }

  emit(op: string, frame: Frame, given: InstructionSpec): void {
    const { chip, instance } = this.host;
    const laneMask = given.engine === 'TIU' ? this.laneMask : undefined;
    const spec = laneMask ? withLaneMask(given, laneMask.mask, chip.laneCount) : given;
    if (laneMask && !laneMask.lasts) this.laneMask = undefined;
    const operands: Operand[] = [];
    const add = (views: readonly View[] | undefined, isWrite: boolean, isSparse: boolean): void => {
      for (const view of views ?? []) {
        checkOperand(op, view, isWrite, chip, isSparse || spec.allowsLongAxes === true);
        operands.push({ view, isWrite, isSparse, newestWriter: -1, oldestWriter: -1 });
        if (isWrite) this.written.add(view.storage);
      }
    };
    add(spec.writes, true, false);
    add(spec.sparseWrites, true, true);
    add(spec.reads, false, false);
    add(spec.sparseReads, false, true);
    if (!this.host.output.muted) this.host.countInstruction();

    const { instructions, core, syncs } = this.stream;
    const instruction: Instruction = {
      op,
      engine: spec.engine,
      core,
      index: instructions.length,
      frame,
      turn: instance.tracker.currentTurn(frame),
      epoch: syncs.length,
      region: this.region,
      operands,
      slowInOneBank: spec.slowInOneBank ?? false,
      isAtomic: spec.isAtomic ?? false,
      movedBytes: spec.movedBytes ?? 0,
      arithmeticOps: spec.arithmeticOps ?? 0,
      effect: spec.effect,
      cycles: Math.max(Math.floor(spec.cycles), 1),
      start: 0,
      waitReason: 'launch',
      waitedFor: undefined,
      pipelinedTurn: undefined,
      stage: undefined,
      doubled: undefined,
    };
    instructions.push(instruction);
  }

  /**
   * Gives the kernel a value that depends on its instructions: runs those that are pending, then
   * `read`. If `source` is given and nothing has written it, none needs to run.
   */
  readValue<T>(read: (machine: SerialMachine) => T, source?: Storage): T {
    const { reads } = this.progress[this.stream.core];
    if (this.readCount === reads.length) {
      const streams = Array.from(
        { length: this.coreCount },
        (_, core) => this.streams[core] ?? emptyStream(core),
      );
      this.order ??= orderSegments(streams);
      const segment = this.order.byCore[this.stream.core].at(this.stream.syncs.length);
      if (!segment) throw new SetAside();
      this.host.output.muted = false;
      this.host.settle();
      if (!source || this.written.has(source)) this.serial.catchUp(streams, this.order, segment);
      reads.push(read(this.serial));
    }
    return reads[this.readCount++] as T;
  }

  private attempt(core: number, body: () => void): void {
    // A core that was set aside starts again, in silence until it reaches the read that stopped it.
    this.host.output.muted = core < this.progress.length;
    this.progress[core] ??= { finished: false, reads: [] };
    this.stream = this.streams[core] = emptyStream(core);
    this.coreState.clear();
    this.laneMask = undefined;
    this.order = undefined;
    this.readCount = 0;
    this.region = 0;
    try {
      body();
    } finally {
      this.host.output.muted = false;
    }
    this.progress[core].finished = true;
  }
}
