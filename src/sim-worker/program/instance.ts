import { ConsoleStdout, File, OpenFile, type Fd } from '@bjorn3/browser_wasi_shim';
import { Fault } from '../run/diagnostic';
import { LIMITS, type Deadline } from '../run/limits';
import { createWasi } from '../toolchain/wasi';
import type { InstrumentedProgram, MarkedFunction } from '../toolchain/wasm/instrument';
import {
  CELL,
  DEVICE_BASE_ADDRESS,
  EVENT,
  NULL_PAGE_BYTES,
  TURNS_PER_TICK,
} from '../toolchain/wasm/probes';
import { CallTracker } from './call-tracker';
import type { Output } from './output';
import { explainError } from './traps';

/** Serves a program's own loads and stores of addresses from `DEVICE_BASE_ADDRESS` up. */
export interface DeviceBus {
  read(address: number, byteCount: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
}

/** What the simulator lends to a program. */
export interface Environment {
  readonly imports: WebAssembly.Imports;
  readonly output: Output;
  readonly deadline: Deadline;
  /** Without one, addresses from `DEVICE_BASE_ADDRESS` up are out of bounds. */
  readonly bus?: DeviceBus;
  /** Takes over a call to a kernel. `body` runs the kernel once, with the caller's arguments. */
  readonly launch?: (kernel: MarkedFunction, body: () => unknown) => unknown;
  readonly args?: readonly string[];
  /** Open folders, from descriptor 3 on. */
  readonly folders?: readonly Fd[];
  /** By default `LIMITS.loopTurns`. */
  readonly maxLoopTurns?: number;
  /** A count of the work done. Whenever it changes, loop turns are counted from 0 again. */
  readonly progress?: () => number;
  /** Called every `TURNS_PER_TICK` loop turns. */
  readonly onTick?: () => void;
}

type Exported = (...args: unknown[]) => unknown;

/** Invoking this launches a kernel from outside, as a call from the program would. */
export function launchSymbol(kernel: MarkedFunction): string {
  return `launch ${kernel.symbol}`;
}

/** A running, instrumented program. */
export class ProgramInstance {
  readonly tracker: CallTracker;
  /** The functions that the program imports, once it is loaded. */
  readonly importNames = new Set<string>();
  private exports: WebAssembly.Exports = {};
  private byteView = new Uint8Array();
  private dataView = new DataView(this.byteView.buffer);
  private cellView = new Uint32Array();
  private loopTurns = 0;
  private lastProgress = 0;

  constructor(
    readonly program: InstrumentedProgram,
    private readonly environment: Environment,
  ) {
    this.tracker = new CallTracker(program, () => {
      this.refreshViews();
      return this.cellView;
    });
  }

  /** Instantiates the module. None of the program's code runs yet. */
  async load(): Promise<void> {
    this.instantiate(await WebAssembly.compile(this.program.wasm));
  }

  /** As `load`, for a library that a running program asks for. */
  loadNow(): void {
    this.instantiate(new WebAssembly.Module(this.program.wasm));
  }

  hasExport(symbol: string): boolean {
    return typeof this.exports[symbol] === 'function';
  }

  invoke(symbol: string, ...args: unknown[]): unknown {
    return (this.exports[symbol] as Exported)(...args);
  }

  /** The program's memory. Do not keep it across a call into the program, which may grow it. */
  get bytes(): Uint8Array {
    this.refreshViews();
    return this.byteView;
  }

  get data(): DataView {
    this.refreshViews();
    return this.dataView;
  }

  /** Bytes at any address that the program could use, checked. */
  read(address: number, byteCount: number): Uint8Array {
    const { bus } = this.environment;
    if (bus && address >= DEVICE_BASE_ADDRESS) return bus.read(address, byteCount);
    this.checkOwnRange(address, byteCount);
    return this.bytes.subarray(address, address + byteCount);
  }

  write(address: number, bytes: Uint8Array): void {
    const { bus } = this.environment;
    if (bus && address >= DEVICE_BASE_ADDRESS) return bus.write(address, bytes);
    this.checkOwnRange(address, bytes.length);
    this.bytes.set(bytes, address);
  }

  readInt32s(address: number, count: number): number[] {
    this.checkOwnRange(address, 4 * count);
    return Array.from({ length: count }, (_, i) => this.data.getInt32(address + 4 * i, true));
  }

  readString(address: number): string {
    this.checkOwnRange(address, 1);
    return new TextDecoder().decode(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }

  /** Returns a function that drops the calls made since, which an exception has left on the stack. */
  markStack(): () => void {
    const pointer = this.stackPointer.value as number;
    const depth = this.tracker.depth;
    return () => {
      this.stackPointer.value = pointer;
      this.tracker.depth = depth;
    };
  }

  /** As `markStack`, and the stack's content is put back too. */
  saveStack(): () => void {
    const pointer = this.stackPointer.value as number;
    const unwind = this.markStack();
    const content = this.bytes.slice(pointer, LIMITS.programStackBytes);
    return () => {
      unwind();
      this.bytes.set(content, pointer);
    };
  }

  explain(error: unknown): Fault {
    return explainError(error, (this.stackPointer.value as number) >>> 0);
  }

  private instantiate(module: WebAssembly.Module): void {
    const { output, imports, args = [], folders = [] } = this.environment;
    const { launch = (_kernel, body) => body() } = this.environment;
    const console = new ConsoleStdout((bytes) => output.write(bytes));
    const files = [new OpenFile(new File([])), console, console, ...folders];
    const wasi = createWasi(args, files);
    const launcher =
      (kernel: MarkedFunction): Exported =>
      (...values) =>
        launch(kernel, () => this.invoke(kernel.symbol, ...values));
    const launchers = (nameOf: (kernel: MarkedFunction) => string): Record<string, Exported> =>
      Object.fromEntries(this.program.kernels.map((each) => [nameOf(each), launcher(each)]));
    const { exports } = new WebAssembly.Instance(module, {
      ...imports,
      wasi_snapshot_preview1: { ...wasi.wasiImport, ...imports.wasi_snapshot_preview1 },
      launch: launchers(({ symbol }) => symbol),
      probe: { event: this.onEvent.bind(this) },
    });
    for (const { name } of WebAssembly.Module.imports(module)) this.importNames.add(name);
    this.exports = { ...exports, ...launchers(launchSymbol) };
    wasi.inst = { exports: { memory: exports.memory as WebAssembly.Memory } };
  }

  private get stackPointer(): WebAssembly.Global {
    return this.exports.stackPointer as WebAssembly.Global;
  }

  private refreshViews(): void {
    // Growing the memory detaches its buffer, which then has no length.
    if (this.byteView.length > 0) return;
    const { buffer } = this.exports.memory as WebAssembly.Memory;
    this.byteView = new Uint8Array(buffer);
    this.dataView = new DataView(buffer);
    this.cellView = new Uint32Array(buffer, this.program.probeAddress);
  }

  private checkOwnRange(address: number, byteCount: number): void {
    if (address >= NULL_PAGE_BYTES && address + byteCount <= this.bytes.length) return;
    const stackPointer = (this.stackPointer.value as number) >>> 0;
    if (stackPointer < NULL_PAGE_BYTES) throw explainError(new RangeError('call stack'));
    throw new Fault(
      'out-of-bounds',
      address < NULL_PAGE_BYTES
        ? 'the program uses a null pointer'
        : `${byteCount} bytes at 0x${address.toString(16)} lie outside the program's memory`,
    );
  }

  private onEvent(kind: number, first: number, second: number, third: number): void {
    const scratch = this.program.probeAddress + CELL.scratch;
    const [address, operand, byteCount] = [first >>> 0, second >>> 0, third >>> 0];
    if (kind === EVENT.tick) this.onTick();
    else if (kind === EVENT.load) this.write(scratch, this.read(address, operand));
    else if (kind === EVENT.store) this.write(address, this.read(scratch, operand).slice());
    else if (byteCount === 0) return;
    else if (kind === EVENT.copy) this.write(address, this.read(operand, byteCount).slice());
    else this.write(address, new Uint8Array(byteCount).fill(operand));
  }

  private onTick(): void {
    this.environment.deadline.check();
    this.environment.onTick?.();
    const progress = this.environment.progress?.() ?? 0;
    if (progress !== this.lastProgress) this.loopTurns = 0;
    this.lastProgress = progress;
    this.loopTurns += TURNS_PER_TICK;
    const { maxLoopTurns = LIMITS.loopTurns } = this.environment;
    if (this.loopTurns > maxLoopTurns) {
      const limit = `the limit of ${maxLoopTurns} loop turns`;
      throw new Fault('limit', `the program passed ${limit}; this loop may never end`);
    }
  }
}
