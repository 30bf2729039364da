// The hot loops of the image algorithms, in C with WebAssembly SIMD, and the memory that they work in.
import { PAGE_BYTES } from '../../toolchain/wasm/module';
import { alignUp } from '../../chip/layout';
import BASE64_LINES from './kernels.json';

const SPARE_BYTES = 64;

type RowKernel = 'widen' | 'widenLinear' | 'mixColours' | 'applyLinear' | 'narrow' | 'narrowPacked';
type ScaleKernel = 'blendDown' | 'blendAcross' | 'blendAcrossPacked';
type FilterKernel = 'convolveDown' | 'convolveAcross' | 'narrowShifted';
type WarpKernel = 'project' | 'sampleNearest' | 'sampleBilinear';
/** The C files give the parameters. An array is passed as its address. */
type Kernels = Readonly<
  Record<RowKernel | ScaleKernel | FilterKernel | WarpKernel, (...args: number[]) => void>
>;

/** A view is void after the next allocation, which may move the memory. */
export class Workspace {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private readonly start: number;
  private end: number;
  private heap: Uint8Array<ArrayBuffer>;

  constructor() {
    const binary = Uint8Array.from(atob(BASE64_LINES.join('')), (letter) => letter.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
    this.kernels = exports as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.heap = new Uint8Array(this.memory.buffer);
    this.start = this.end = this.heap.length;
  }

  clear(): this {
    this.end = this.start;
    return this;
  }

  /** Its content is whatever was there before. */
  allocate(byteCount: number): number {
    const address = this.end;
    this.end += alignUp(byteCount, SPARE_BYTES) + SPARE_BYTES;
    if (this.end > this.heap.length) {
      this.memory.grow(Math.ceil((this.end - this.heap.length) / PAGE_BYTES));
      this.heap = new Uint8Array(this.memory.buffer);
    }
    return address;
  }

  /** Copies an array in. Zeros follow it, so a table of offsets has no wild tail. */
  put({ buffer, byteOffset, byteLength }: ArrayBufferView, extraBytes = 0): number {
    const address = this.allocate(byteLength + extraBytes);
    this.heap.set(new Uint8Array(buffer, byteOffset, byteLength), address);
    this.heap.fill(0, address + byteLength, this.end);
    return address;
  }

  bytes(address: number, count: number): Uint8Array {
    return this.heap.subarray(address, address + count);
  }

  ints(address: number, count: number): Int32Array {
    return new Int32Array(this.heap.buffer, address, count);
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.heap.buffer, address, count);
  }
}

let shared: Workspace | undefined;

/** The one workspace, emptied. An algorithm takes it once, at its start. */
export function freshWorkspace(): Workspace {
  return (shared ??= new Workspace()).clear();
}
