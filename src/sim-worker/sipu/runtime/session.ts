// One run of a SIPU program: it joins the process, its memory, its threads and their record.
import { HostProcess } from '../../host/process';
import type { CallTracker } from '../../program/call-tracker';
import type { DeviceBus } from '../../program/instance';
import { SourceNames } from '../../program/names';
import type { DiagnosticCode, Severity } from '../../run/diagnostic';
import type { Recorder } from '../../run/recorder';
import type { Simulation } from '../../run/simulation';
import type { TargetRun } from '../../target';
import { entryWithId, type Entry } from '../catalog';
import type { Work } from '../model/intrinsic';
import { AddressSpace } from './address-space';
import { callIntrinsic, type Completed } from './binding';
import { History } from './history';
import { hostCalls, type Import } from './host-calls';
import { Kernels } from './kernels';
import { createBlock } from './launch';
import type { SipuProgram } from './program';
import { SipuThread, type Machine } from './thread';
import { Timeline } from './timeline';

const INSTRUCTIONS_PER_DEADLINE_CHECK = 1024;

export class Session implements Machine {
  readonly vlen: number;
  readonly recorder: Recorder;
  readonly memory: AddressSpace;
  readonly timeline = new Timeline();
  readonly process: HostProcess;
  /** The one that is running. Outside a launch it is `main`, which is a thread too. */
  thread: SipuThread;
  private readonly history: History | undefined;
  private readonly names: SourceNames;
  private readonly conventions = new Set<string>();

  constructor(
    { project, programs: [built], recorder, options }: TargetRun,
    private readonly program: SipuProgram,
  ) {
    this.vlen = program.vlen;
    this.recorder = recorder;
    this.memory = new AddressSpace(program.variables, () => this.process.instance);
    this.thread = new SipuThread(this, { block: createBlock(0), index: 0, core: 0 }, 0);
    this.history = options.history ? new History(built.request.files, this.vlen) : undefined;
    this.names = new SourceNames(built.request.files);
    const kernels = new Kernels(this);
    const launches = program.instrumented.kernels.map((kernel) => [
      kernel.symbol,
      (...args: unknown[]) => kernels.launch(kernel, args),
    ]);
    const imports = {
      kernel: Object.fromEntries(launches),
      sipu: withUnsignedArguments({ ...hostCalls(this), ...kernels.imports }),
      [`vlen${this.vlen}`]: this.intrinsicImports(),
    };
    // With no published clock, a nominal cycle passes for a nanosecond.
    const setup = { project, built, recorder, imports, deviceNanoseconds: () => recorder.cycles };
    this.process = new HostProcess({
      ...setup,
      program: program.instrumented,
      bus: this.scalarBus(),
    });
  }

  get tracker(): CallTracker {
    return this.process.instance.tracker;
  }

  get currentLine(): string {
    return this.names.lineAt(this.tracker.currentFrame());
  }

  /** A convention is noted only where it is first used. */
  report(severity: Severity, code: DiagnosticCode, message: string): void {
    if (this.conventions.has(message)) return;
    if (code === 'convention') this.conventions.add(message);
    const { location } = this.process;
    this.recorder.report({ ...location, severity, code, message, cycle: this.thread.now.cycle });
  }

  issue(op: string, work: Work): number {
    const row = this.thread.issue(op, work);
    this.recorder.cycles = Math.max(this.recorder.cycles, this.thread.endCycle);
    if (row % INSTRUCTIONS_PER_DEADLINE_CHECK === 0) this.process.deadline.check();
    return row;
  }

  async run(): Promise<Simulation> {
    const { process, recorder, history } = this;
    await process.instance.load();
    for (const { start, linkedAt, byteCount } of this.program.variables.statics) {
      process.instance.bytes.copyWithin(start, linkedAt, linkedAt + byteCount);
    }
    process.runMain();
    const rows = this.timeline.record(recorder);
    recorder.details.sipu = { vlen: this.vlen };
    return {
      run: process.finish(),
      outputs: [],
      files: process.files.writtenFiles(),
      inspector: { readRegisters: (instruction) => history?.snapshot(rows[instruction]) },
    };
  }

  private intrinsicImports(): WebAssembly.ModuleImports {
    const imports: WebAssembly.ModuleImports = {};
    for (const { field } of this.program.intrinsics) {
      const entry = entryWithId(field);
      if (entry) imports[field] = (...raw: (number | bigint)[]) => this.call(entry, raw);
    }
    return imports;
  }

  private call(entry: Entry, raw: (number | bigint)[]): Completed['returned'] {
    const { intrinsic } = entry;
    const { args, result, work, returned } = callIntrinsic(
      intrinsic,
      raw,
      this.thread,
      this.process.instance,
    );
    if (work) {
      const row = this.issue(intrinsic.name, work);
      this.history?.keep(row, { entry, args, result, work, frame: this.tracker.currentFrame() });
    }
    return returned;
  }

  /** Serves plain C's loads and stores of shared and device memory. */
  private scalarBus(): DeviceBus {
    const bytesAt = (address: number, byteCount: number, isWrite: boolean): Uint8Array => {
      const { thread, memory } = this;
      const bytes = memory.access({ address, byteCount, isWrite, base: address }, thread);
      if (!thread.isInKernel && memory.find(address, thread.block)?.space === 'global') {
        this.report(
          'warning',
          'invalid-argument',
          'a real host cannot reach device memory through a pointer; use sipuMemcpy',
        );
      }
      return bytes;
    };
    return {
      read: (address, byteCount) => bytesAt(address, byteCount, false),
      write: (address, bytes) => bytesAt(address, bytes.length, true).set(bytes),
    };
  }
}

function withUnsignedArguments(imports: Record<string, Import>): Record<string, Import> {
  const entries = Object.entries(imports).map(([name, call]): [string, Import] => [
    name,
    (...args) => call(...args.map((arg) => arg >>> 0)),
  ]);
  return Object.fromEntries(entries);
}
