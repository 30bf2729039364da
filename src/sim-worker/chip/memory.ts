import { codecOf } from './codec';
import { bytesOf, isFloat, type DType } from './dtype';
import { alignUp, forEachRun, type Region } from './layout';
import type { RoundingMode } from './rounding';

export type Words = Uint8Array | Uint16Array | Uint32Array;
type NativeArray = Words | Int8Array | Int16Array | Int32Array | Float32Array;

const NATIVE_ARRAYS: Partial<Record<DType, new (buffer: ArrayBuffer) => NativeArray>> = {
  fp32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
};

/** From this many elements on, `set` beats a loop. */
const BLOCK_COPY_ELEMENTS = 32;

/** Bytes in lanes of equal size. Global memory and L2 have one lane. */
export class Memory {
  readonly bytes: Uint8Array;
  readonly halves: Uint16Array;
  readonly words: Uint32Array;
  readonly singles: Float32Array;
  /** At least the size asked for: every lane starts on a boundary of the widest element. */
  readonly bytesPerLane: number;
  private readonly nativeArrays: Partial<Record<DType, NativeArray>> = {};

  constructor(
    readonly laneCount: number,
    bytesPerLane: number,
  ) {
    this.bytesPerLane = alignUp(bytesPerLane, 8);
    const buffer = new ArrayBuffer(laneCount * this.bytesPerLane);
    this.bytes = new Uint8Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.words = new Uint32Array(buffer);
    this.singles = new Float32Array(buffer);
  }

  /** A copy, whose lanes may be longer. */
  clone(bytesPerLane = this.bytesPerLane): Memory {
    const copy = new Memory(this.laneCount, bytesPerLane);
    for (let lane = 0; lane < this.laneCount; lane++) {
      copy.bytes.set(this.lane(lane), lane * copy.bytesPerLane);
    }
    return copy;
  }

  lane(lane: number): Uint8Array {
    return this.bytes.subarray(lane * this.bytesPerLane, (lane + 1) * this.bytesPerLane);
  }

  /** Visits each run of a region with the index of its first element in the whole memory. */
  forEachRun(
    region: Region,
    visit: (index: number, count: number, step: number, position: number) => void,
  ): void {
    const perLane = this.bytesPerLane / bytesOf(region.dtype);
    forEachRun(region, this.laneCount, (lane, start, count, step, position) => {
      visit(lane * perLane + start, count, step, position);
    });
  }

  /** Fills `out` with the region's bit patterns, in row-major order. */
  readBits(region: Region, out: Words): void {
    const words = this.wordsOf(region.dtype);
    const nibbles = bytesOf(region.dtype) < 1;
    this.forEachRun(region, (index, count, step, position) => {
      if (!nibbles && step <= 1 && count >= BLOCK_COPY_ELEMENTS) {
        if (step === 0) out.fill(words[index], position, position + count);
        else out.set(words.subarray(index, index + count), position);
        return;
      }
      for (let i = 0, at = index; i < count; i++, at += step) {
        out[position + i] = nibbles ? (words[at >>> 1] >> ((at & 1) * 4)) & 15 : words[at];
      }
    });
  }

  writeBits(region: Region, bits: Words): void {
    const words = this.wordsOf(region.dtype);
    const nibbles = bytesOf(region.dtype) < 1;
    this.forEachRun(region, (index, count, step, position) => {
      if (!nibbles && step === 1 && count >= BLOCK_COPY_ELEMENTS) {
        return words.set(bits.subarray(position, position + count), index);
      }
      for (let i = 0, at = index; i < count; i++, at += step) {
        if (nibbles) this.setNibble(at, bits[position + i]);
        else words[at] = bits[position + i];
      }
    });
  }

  /** Fills `out` with the region's values, in row-major order. */
  readValues(region: Region, out: Float64Array): void {
    const load = this.loaderOf(region.dtype);
    const native = this.nativeArrayOf(region.dtype);
    const { halves } = this;
    const table = bytesOf(region.dtype) === 2 ? codecOf(region.dtype).table : undefined;
    this.forEachRun(region, (index, count, step, position) => {
      if (native && step === 1 && count >= BLOCK_COPY_ELEMENTS)
        out.set(native.subarray(index, index + count), position);
      else if (table)
        for (let i = 0; i < count; i++) out[position + i] = table[halves[index + i * step]];
      else for (let i = 0; i < count; i++) out[position + i] = load(index + i * step);
    });
  }

  /** Floats round in `mode`, by default to nearest even. Integers truncate and wrap. */
  writeValues(region: Region, values: ArrayLike<number>, mode?: RoundingMode): void {
    const store = this.storerOf(region.dtype, mode);
    const native = mode && isFloat(region.dtype) ? undefined : this.nativeArrayOf(region.dtype);
    this.forEachRun(region, (index, count, step, position) => {
      if (native && step === 1 && count >= BLOCK_COPY_ELEMENTS && values instanceof Float64Array) {
        native.set(values.subarray(position, position + count), index);
      } else {
        for (let i = 0; i < count; i++) store(index + i * step, values[position + i]);
      }
    });
  }

  /** The memory as an array of this very type, where JavaScript has one. */
  private nativeArrayOf(dtype: DType): NativeArray | undefined {
    const Type = NATIVE_ARRAYS[dtype];
    return Type && (this.nativeArrays[dtype] ??= new Type(this.bytes.buffer as ArrayBuffer));
  }

  private wordsOf(dtype: DType): Words {
    const bytes = bytesOf(dtype);
    return bytes >= 4 ? this.words : bytes === 2 ? this.halves : this.bytes;
  }

  private setNibble(index: number, bits: number): void {
    const shift = (index & 1) * 4;
    this.bytes[index >>> 1] = (this.bytes[index >>> 1] & (0xf0 >> shift)) | ((bits & 15) << shift);
  }

  private loaderOf(dtype: DType): (index: number) => number {
    const { decode } = codecOf(dtype);
    const words = this.wordsOf(dtype);
    if (bytesOf(dtype) === 8) return (at) => decode(words[2 * at + 1]) * 2 ** 32 + words[2 * at];
    if (bytesOf(dtype) < 1) return (at) => decode((words[at >>> 1] >> ((at & 1) * 4)) & 15);
    return (at) => decode(words[at]);
  }

  private storerOf(dtype: DType, mode?: RoundingMode): (index: number, value: number) => void {
    const { encode } = codecOf(dtype);
    const words = this.wordsOf(dtype);
    if (bytesOf(dtype) === 8) {
      return (at, value) => {
        words[2 * at] = value;
        words[2 * at + 1] = Math.floor(Math.trunc(value) / 2 ** 32);
      };
    }
    if (bytesOf(dtype) < 1) return (at, value) => this.setNibble(at, encode(value, mode));
    return (at, value) => {
      words[at] = encode(value, mode);
    };
  }
}
