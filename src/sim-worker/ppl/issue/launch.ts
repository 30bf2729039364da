// One call of a kernel: runs its body once for each core and collects what each issues.
import type { Chip } from '../../chip/chips';
import type { Frame } from '../../program/call-tracker';
import type { ProgramInstance } from '../../program/instance';
import type { Output } from '../../program/output';
import { Fault } from '../../run/diagnostic';
import { SerialMachine } from '../execute/serial-machine';
import type {
  CoreStream,
  Finding,
  Instruction,
  InstructionSpec,
  Operand,
} from '../model/instruction';
import type { Storage } from '../model/storage';
import type { View } from '../model/view';
import { checkOperand } from './operand-checks';

/** Unwinds a core that needs a value from beyond a barrier that other cores have yet to reach. */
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
  return { core, instructions: [], barriers: [], pipelinedLoops: new Map() };
}

export class Launch {
  readonly streams: CoreStream[] = [];
  /** The core that is issuing. */
  stream = emptyStream(0);
  /** Settings that last until the issuing core returns, by whatever key an operation chooses. */
  readonly coreState = new Map<string, unknown>();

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
    for (let core = 0; !this.isFinished(); core = (core + 1) % this.coreCount) {
      if (this.progress[core]?.finished) continue;
      try {
        this.attempt(core, body);
      } catch (error) {
        if (!(error instanceof SetAside || error instanceof Recount)) throw error;
        if (error instanceof Recount) {
          this.host.output.text = this.host.output.text.slice(0, printedLength);
          this.progress = [];
          this.serial = new SerialMachine(this.host.chip);
          core = -1;
        }
      }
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

  emit(op: string, frame: Frame, spec: InstructionSpec): void {
    const { chip, instance } = this.host;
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

    const { instructions, core, barriers } = this.stream;
    const instruction: Instruction = {
      op,
      engine: spec.engine,
      core,
      index: instructions.length,
      frame,
      turn: instance.tracker.currentTurn(frame),
      epoch: barriers.length,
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
      const epoch = this.stream.barriers.length;
      if (!this.allHaveReached(epoch)) throw new SetAside();
      this.host.output.muted = false;
      this.host.settle();
      if (!source || this.written.has(source))
        this.serial.catchUp(this.streams, epoch, this.stream);
      reads.push(read(this.serial));
    }
    return reads[this.readCount++] as T;
  }

  /** Barriers match by their order, so every core must pass as many as any other. */
  findDeadlock(): Finding | undefined {
    const fewest = Math.min(...this.streams.map(({ barriers }) => barriers.length));
    const waiting = this.streams.filter(({ barriers }) => barriers.length > fewest);
    if (waiting.length === 0) return undefined;
    const list = (streams: CoreStream[]): string =>
      `${streams.length > 1 ? 'cores' : 'core'} ${streams.map(({ core }) => core).join(', ')}`;
    const gone = this.streams.filter((stream) => !waiting.includes(stream));
    const message =
      `${list(waiting)} would wait for ever at this sync(), number ${fewest + 1} of the launch, ` +
      `because ${list(gone)} returned without reaching it. Every core must call sync() as often ` +
      'as the others, also one that has no work';
    return { severity: 'error', code: 'deadlock', message, frame: waiting[0].barriers[fewest] };
  }

  private isFinished(): boolean {
    return this.progress.filter(({ finished }) => finished).length === this.coreCount;
  }

  private allHaveReached(epoch: number): boolean {
    for (let core = 0; core < this.coreCount; core++) {
      const passed = this.streams.at(core)?.barriers.length ?? 0;
      if (passed < epoch && !this.progress[core]?.finished) return false;
    }
    return true;
  }

  private attempt(core: number, body: () => void): void {
    // A core that was set aside starts again, in silence until it reaches the read that stopped it.
    this.host.output.muted = core < this.progress.length;
    this.progress[core] ??= { finished: false, reads: [] };
    this.stream = this.streams[core] = emptyStream(core);
    this.coreState.clear();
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
