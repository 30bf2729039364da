// Lets one instance of a WASI command run many times. Starting Clang afresh costs as much as
// compiling a kernel, mostly in filling its table and in touching new pages of memory.
import { name, unsigned } from './bytes';
import { EXTERNAL, PAGE_BYTES, SECTION, WasmModule } from './module';

const NOP = 0x01;
const END = 0x0b;
const HAS_MAXIMUM = 0x01;
// The indexes of two globals.
const STACK_POINTER = 0;
const USED_PAGES = 1;

/** How wasi-libc's `sbrk` begins: with no increment, return the memory's size. */
const SBRK_START = [0x00, 0x02, 0x40, 0x20, 0x00, 0x0d, 0x00, 0x3f, 0x00, 0x41, 0x10, 0x74, 0x0f];

/** Memory cannot shrink, so this one hands out the pages of earlier runs before it grows. */
const REUSING_SBRK = [
  ...[0x00], // no locals
  ...[0x23, USED_PAGES, 0x41, 0x10, 0x74], // the result: usedPages << 16
  ...[0x23, USED_PAGES, 0x20, 0x00, 0x41, 0x10, 0x76, 0x6a, 0x24, USED_PAGES], // usedPages += size >> 16
  ...[0x23, USED_PAGES, 0x3f, 0x00, 0x6b, 0x22, 0x00], // missing = usedPages - memory.size
  ...[0x41, 0x00, 0x4a, 0x04, 0x40], // if (missing > 0)
  ...[0x20, 0x00, 0x40, 0x00, 0x41, 0x7f, 0x46], //   if (memory.grow(missing) == -1)
  ...[0x04, 0x40, 0x00, END, END], //     unreachable
];

/** From the end, since the linker puts the C library last. */
function findSbrk(code: Uint8Array): Uint8Array {
  for (let start = code.length - SBRK_START.length; start > 0; start--) {
    if (SBRK_START.every((byte, index) => code[start + index] === byte)) {
      return code.subarray(start, start + code[start - 1]);
    }
  }
  throw new Error("the compiler's package has changed: it has no sbrk that we know");
}

function capMemory(module: WasmModule, maxBytes: number): void {
  const reader = module.read(SECTION.memory);
  const [count, , initialPages] = [reader.unsigned(), reader.byte(), reader.unsigned()];
  const limits = [HAS_MAXIMUM, ...unsigned(initialPages), ...unsigned(maxBytes / PAGE_BYTES)];
  module.replace(SECTION.memory, Uint8Array.of(count, ...limits));
}

/** Exposes what `RestartableCommand` resets. It overwrites part of `bytes`. */
export function makeRestartable(
  bytes: Uint8Array,
  maxMemoryBytes: number,
): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(bytes);
  const mutableZero = [0x7f, 0x01, 0x41, 0x00, END];
  if (module.append(SECTION.global, [mutableZero]) !== USED_PAGES) {
    throw new Error("the compiler's package has changed: it has globals that we would not reset");
  }
  module.append(SECTION.export, [
    [...name('stackPointer'), EXTERNAL.global, STACK_POINTER],
    [...name('usedPages'), EXTERNAL.global, USED_PAGES],
  ]);
  capMemory(module, maxMemoryBytes);
  const sbrk = findSbrk(module.read(SECTION.code).bytes);
  sbrk.fill(NOP, 0, sbrk.length - 1).set(REUSING_SBRK);
  return module.encode();
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly stackPointer: WebAssembly.Global;
  readonly usedPages: WebAssembly.Global;
  readonly _start: () => void;
}

export class RestartableCommand {
  readonly exports: Exports;
  private readonly stackTop: number;
  private readonly initialPages: number;
  /** The static data, which lies above the stack. */
  private readonly initialData: Uint8Array;

  constructor(instance: WebAssembly.Instance) {
    this.exports = instance.exports as unknown as Exports;
    const { memory, stackPointer } = this.exports;
    this.stackTop = stackPointer.value as number;
    this.initialPages = memory.buffer.byteLength / PAGE_BYTES;
    this.initialData = new Uint8Array(memory.buffer).slice(this.stackTop);
  }

  /** Puts it back as it was instantiated. The stack and the heap keep stale bytes, as C allows. */
  reset(): void {
    const { memory, stackPointer, usedPages } = this.exports;
    new Uint8Array(memory.buffer).set(this.initialData, this.stackTop);
    stackPointer.value = this.stackTop;
    usedPages.value = this.initialPages;
  }
}
