// The hot loops, in C with WebAssembly SIMD, and the memory that they work in.
import { alignUp } from '../chip/layout';
import { PAGE_BYTES } from '../toolchain/wasm/module';
import encodedModule from './module.wasm.base64?raw';

/** The kernels have no tails: they may read and write this far past an array. */
const SLACK_BYTES = 64;

type KernelName =
  | `widen${'Fp16' | 'Bf16'}`
  | `narrow${'Fp16' | 'Bf16' | 'Int32'}`
  | 'pointwise'
  | 'exponential'
  | 'addAndShift'
  | 'pool'
  | 'addProduct';

/** The C files give the parameters; an array is passed as its address. */
type Kernels = Readonly<Record<KernelName, (...args: number[]) => void>>;

export class SimdUnit {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private readonly firstFree: number;
  private free: number;

  constructor() {
    const bytes = Uint8Array.from(atob(encodedModule), (character) => character.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    this.kernels = exports as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.firstFree = this.free = this.memory.buffer.byteLength;
  }

  /** Room for `count` words. It may grow the memory, which ends every array taken before. */
  allocate(count: number): number {
    const address = this.free;
    this.free += alignUp(4 * count, SLACK_BYTES) + SLACK_BYTES;
    const missingBytes = this.free - this.memory.buffer.byteLength;
    if (missingBytes > 0) this.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
    return address;
  }

  releaseAll(): void {
    this.free = this.firstFree;
  }

  singles(address: number, count: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, count);
  }

  words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, count);
  }

  halves(address: number, count: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, address, count);
  }

  putSingles(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.singles(address, values.length).set(values);
    return address;
  }

  putWords(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.words(address, values.length).set(values);
    return address;
  }
}

let unit: SimdUnit | undefined;

/** The one unit, with all its memory free again. */
export function freshUnit(): SimdUnit {
  unit ??= new SimdUnit();
  unit.releaseAll();
  return unit;
}
