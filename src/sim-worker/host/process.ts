// A program with `main`, while it runs: its arguments, files, clock and exit status.
import { WASIProcExit } from '@bjorn3/browser_wasi_shim';
import { ProgramInstance, type DeviceBus } from '../program/instance';
import { Output } from '../program/output';
import type { Project } from '../project/project';
import { Fault, hasError, type DiagnosticCode, type Severity } from '../run/diagnostic';
import type { SourceLocation } from '../run/diagnostic';
import { Deadline, LIMITS } from '../run/limits';
import type { Recorder } from '../run/recorder';
import type { Run } from '../run/run';
import type { BuiltProgram } from '../target';
import { instrument, type InstrumentedProgram } from '../toolchain/wasm/instrument';
import { NULL_PAGE_BYTES } from '../toolchain/wasm/probes';
import { Clock } from './clock';
import { FolderDescriptor } from './descriptors';
import { FileSystem } from './file-system';
import { systemImports } from './system-imports';
import { Threads } from './threads';

/** Reference code on the CPU walks whole frames many times, so it gets more turns than a kernel. */
const MAX_LOOP_TURNS = 2 ** 32;
const FAILED_NEW = 'bad_alloc was thrown in -fno-exceptions mode\n';

/** Ends the program after its error has been reported. */
export class Stopped extends Error {}

export interface ProcessSetup {
  readonly project: Project;
  readonly built: BuiltProgram;
  readonly recorder: Recorder;
  /** The functions of the library that the program calls. */
  readonly imports: WebAssembly.Imports;
  /** The device's estimated time so far. */
  readonly deviceNanoseconds: () => number;
  /** A process whose output, files and clock this one shares. */
  readonly parent?: HostProcess;
  /** Serves loads and stores of device addresses. Watching for them slows the program. */
  readonly bus?: DeviceBus;
  /** The module, if the caller has instrumented it already. */
  readonly program?: InstrumentedProgram;
}

export class HostProcess {
  readonly instance: ProgramInstance;
  readonly output: Output;
  readonly files: FileSystem;
  readonly clock: Clock;
  readonly deadline: Deadline;
  readonly threads = new Threads(this);
  /** What `main` returned or `exit` was given; undefined until then, and after a crash. */
  exitStatus: number | undefined;
  private readonly recorder: Recorder;

  constructor(setup: ProcessSetup) {
    const { project, built, recorder, imports, deviceNanoseconds, parent, bus } = setup;
    this.recorder = recorder;
    this.output = parent?.output ?? new Output();
    this.files = parent?.files ?? new FileSystem(project.files);
    this.clock = parent?.clock ?? new Clock(deviceNanoseconds, project.settings.seed);
    this.deadline = parent?.deadline ?? new Deadline();
    const onMissing = (name: string): void => {
      const message = `the program cannot open '${name}': it sees only the project's files and folders`;
      this.report('warning', 'missing-file', message);
    };
    this.instance = new ProgramInstance(
      setup.program ?? instrument(built.wasm, { guardMemory: bus !== undefined }),
      {
        bus,
        imports: { ...systemImports(this), ...imports },
        output: this.output,
        deadline: this.deadline,
        args: ['./main', ...project.settings.args],
        folders: [new FolderDescriptor(this.files, '', onMissing)],
        maxLoopTurns: MAX_LOOP_TURNS,
        progress: () => recorder.instructionCount,
        onTick: () => this.threads.tick(),
      },
    );
  }

  /** The user's line that is running. */
  get location(): SourceLocation {
    return this.instance.tracker.currentFrame().location;
  }

  report(
    severity: Severity,
    code: DiagnosticCode,
    message: string,
    location = this.location,
  ): void {
    const cycle = this.recorder.cycles;
    this.recorder.report({ ...location, severity, code, message, cycle });
  }

  /** Calls an exported function. A fault is reported on its line, and becomes `Stopped`. */
  invoke(symbol: string, ...args: unknown[]): unknown {
    try {
      const result = this.instance.invoke(symbol, ...args);
      this.checkNullPage();
      return result;
    } catch (error) {
      if (error instanceof Stopped || error instanceof WASIProcExit) throw error;
      const { code, message } = this.explain(error);
      this.report('error', code, message);
      throw new Stopped();
    }
  }

  private explain(error: unknown): Fault {
    // A failed `new` aborts, and the C++ library's last words are the only sign of why.
    if (!this.output.text.endsWith(FAILED_NEW)) return this.instance.explain(error);
    const limit = `the limit of ${LIMITS.programMemoryBytes} bytes for the program's own memory`;
    return new Fault('limit', `this allocation passes ${limit}`);
  }

  /** Stores are not watched, for speed; one through a null pointer shows by what it leaves. */
  checkNullPage(): void {
    const words = new Int32Array(this.instance.bytes.buffer, 0, NULL_PAGE_BYTES / 4);
    for (let i = 0; i < words.length; i++) {
      if (words[i] === 0) continue;
      throw new Fault(
        'out-of-bounds',
        'by this point the program has written through a null pointer',
      );
    }
  }

  /** Memory from the program's own heap, which the program may `free`. */
  malloc(byteCount: number): number {
    const address = byteCount < 2 ** 31 ? Number(this.instance.invoke('malloc', byteCount)) : 0;
    if (address !== 0) return address >>> 0;
    throw new Fault('limit', `the program's memory has no room for ${byteCount} more bytes`);
  }

  free(address: number): void {
    this.instance.invoke('free', address);
  }

  /** Runs `main` to its end. Call `instance.load` first. */
  runMain(): void {
    try {
      this.invoke('_start');
      this.exitStatus = 0;
    } catch (error) {
      if (error instanceof WASIProcExit) this.exitStatus = error.code & 0xff;
      else if (!(error instanceof Stopped)) throw error;
    }
    if (this.exitStatus === 0) this.threads.reportUnstarted();
    else if (this.exitStatus)
      this.report('note', 'crash', `the program ended with status ${this.exitStatus}`);
  }

  /** Ends the recording. */
  finish(): Run {
    const succeeded = this.exitStatus === 0 && !hasError(this.recorder.diagnostics);
    return this.recorder.finish(this.output.text, succeeded ? 0 : 1);
  }
}
