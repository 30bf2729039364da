// The state of one PPL program while it runs, and the life of each launch: issue, plan, execute.
import { CHIPS, type Chip } from '../../chip/chips';
import type { Memory } from '../../chip/memory';
import { ProgramInstance } from '../../program/instance';
import { SourceNames } from '../../program/names';
import { Output } from '../../program/output';
import type { Project } from '../../project/project';
import { Fault, hasError, type SourceLocation } from '../../run/diagnostic';
import { Deadline, instructionLimit, LIMITS } from '../../run/limits';
import type { Recorder } from '../../run/recorder';
import { NONE } from '../../run/run';
import type { RunOptions } from '../../target';
import type { InstrumentedProgram, MarkedFunction } from '../../toolchain/wasm/instrument';
import { executePlan, runReference } from '../execute/execute';
import { History } from '../execute/history';
import type { Finding } from '../model/instruction';
import { reachableStreams } from '../model/segments';
import type { Storage } from '../model/storage';
import { planLaunch, type Plan } from '../plan/plan';
import { diagnosticOf, recordLaunch, storageInfo } from '../record';
import { AddressSpace } from './address-space';
import { findDeadlock } from './deadlock';
import { Handles } from './handles';
import { functionName, requestedCores } from './kernel-names';
import { Launch } from './launch';
import { ViewFault } from './operand-checks';
import { resolveAddressMarks } from './printed-addresses';
import { ScalarBus } from './scalar-bus';

/** Unwinds the program after its error has been reported. */
class Stopped extends Error {}

export interface SessionSetup {
  readonly project: Project;
  readonly program: InstrumentedProgram;
  /** The compiler's file system, from which tensors get their names. */
  readonly sourceFiles: Readonly<Record<string, string>>;
  readonly recorder: Recorder;
  readonly options: RunOptions;
  /** Serves the one import through which the headers call every operation. */
  readonly dispatch: (session: Session, name: number, args: number, count: number) => number;
}

export class Session {
  readonly chip: Chip;
  readonly project: Project;
  readonly instance: ProgramInstance;
  readonly names: SourceNames;
  readonly history: History;
  readonly output = new Output();
  readonly addresses = new AddressSpace();
  readonly handles: Handles;
  /** Indexed as `Run.storages` is. */
  readonly storages: (Storage | undefined)[] = [];
  /** The kernel call under way. */
  launch: Launch | undefined;
  /** How often the test has drawn random data. */
  randomDraws = 0;

  private readonly recorder: Recorder;
  private readonly options: RunOptions;
  private readonly deadline = new Deadline();
  private readonly uncomputed: { plan: Plan; location: SourceLocation }[] = [];
  private readonly spareMemories: Memory[] = [];
  private instructionCount = 0;

  constructor({ project, program, sourceFiles, recorder, options, dispatch }: SessionSetup) {
    this.chip = CHIPS[project.settings.chip];
    this.project = project;
    this.recorder = recorder;
    this.options = options;
    this.handles = new Handles(LIMITS.viewsPerInstruction * instructionLimit(options.heapBytes));
    this.names = new SourceNames(sourceFiles);
    this.history = new History(this.storages);
    this.instance = new ProgramInstance(program, {
      imports: {
        ppl: {
          call: (name: number, args: number, count: number) => dispatch(this, name, args, count),
        },
      },
      output: this.output,
      deadline: this.deadline,
      bus: new ScalarBus(this),
      launch: (kernel, body) => this.launchKernel(kernel, body),
    });
  }

  /** Runs an exported function. A fault becomes a diagnostic; returns whether there was none. */
  run(symbol: string, ...args: unknown[]): boolean {
    try {
      this.instance.invoke(symbol, ...args);
      return true;
    } catch (error) {
      if (!(error instanceof Stopped)) this.report(this.findingOf(error));
      return false;
    }
  }

  addStorage(fields: Omit<Storage, 'id'>): Storage {
    const storage: Storage = { ...fields, id: this.recorder.storages.length };
    if (storage.space === 'global') this.addresses.addressOf(storage);
    this.storages[storage.id] = storage;
    this.recorder.storages.push(
      storageInfo(storage, this.launch ? this.recorder.launches.length : NONE),
    );
    return storage;
  }

  report(finding: Finding): void {
    this.recorder.report(diagnosticOf(finding));
  }

  countInstruction(): void {
    const most = instructionLimit(this.options.heapBytes);
    if (++this.instructionCount <= most) return;
    const limit = `the limit of ${most} instructions${most < LIMITS.instructions ? ' that this heap can hold' : ''}`;
    throw new Fault(
      'limit',
      `the run passed ${limit}; use larger tiles, or look for a loop that never ends`,
    );
  }

  /** Computes the values of every launch so far. A run for the plan alone does so only on demand. */
  settle(): void {
    for (const { plan, location } of this.uncomputed.splice(0)) {
      const past = this.options.history ? this.history.remember(plan) : undefined;
      const firstDifference = this.project.settings.genRef ? runReference(plan) : undefined;
      const executedCount = executePlan(plan, this.deadline, this.spareMemories, (finding) =>
        this.report(finding),
      );
      if (past) past.executedCount = executedCount;
      if (executedCount < plan.inEndOrder.length) throw new Stopped();
      if (firstDifference) this.reportComparison(firstDifference(), location);
    }
  }

  private reportComparison(
    difference: { buffer: Storage; byte: number } | undefined,
    location: SourceLocation,
  ): void {
    const reference = 'the reference run, which has no overlap and no reuse of LMEM';
    const message = difference
      ? `'${difference.buffer.name}' differs, first at byte ${difference.byte}, from ${reference}`
      : `every buffer equals that of ${reference}`;
    const [severity, code] = difference
      ? (['error', 'pipeline-hazard'] as const)
      : (['note', 'reference'] as const);
    this.recorder.report({ ...location, severity, code, message });
  }

  private findingOf(error: unknown): Finding {
    const fault = this.instance.explain(error);
    const view = fault instanceof ViewFault ? fault.view : undefined;
    const frame = this.instance.tracker.currentFrame();
    return { severity: 'error', code: fault.code, message: fault.message, frame, view };
  }

  private launchKernel(kernel: MarkedFunction, body: () => unknown): unknown {
    // A kernel that another kernel calls is an ordinary function.
    if (this.launch) return body();
    // Also a launch that issues nothing leaves a record.
    this.countInstruction();
    const { location } = this.instance.tracker.currentFrame();
    const launch = new Launch(this, requestedCores(kernel.signature));
    const printedLength = this.output.text.length;
    const handleCount = this.handles.count;
    let result: unknown;
    let failure: Finding | undefined;
    this.launch = launch;
    try {
      launch.run(() => {
        this.handles.truncate(handleCount);
        result = body();
      });
      failure = findDeadlock(launch.streams);
    } catch (error) {
      if (error instanceof Stopped) throw error;
      failure = this.findingOf(error);
    } finally {
      this.launch = undefined;
    }

    // A failed launch keeps what it issued, unless that is too much to be of use.
    const streams =
      failure?.code === 'limit' ? [] : failure ? reachableStreams(launch.streams) : launch.streams;
    const { disablePipeline } = this.project.settings;
    const plan = planLaunch(streams, {
      chip: this.chip,
      startCycle: this.recorder.cycles,
      disablePipeline,
    });
    if (failure) this.recorder.report({ ...diagnosticOf(failure), cycle: plan.end });
    recordLaunch(this.recorder, plan, functionName(kernel.signature), location);
    const printed = resolveAddressMarks(
      this.output.text.slice(printedLength),
      this.recorder.storages,
    );
    this.output.text = this.output.text.slice(0, printedLength) + printed;

    if (plan.fits) this.uncomputed.push({ plan, location });
    if (this.options.values) this.settle();
    if (hasError(this.recorder.diagnostics)) throw new Stopped();
    return result;
  }
}
