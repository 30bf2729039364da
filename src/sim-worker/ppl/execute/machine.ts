import { bytesOf } from '../../chip/dtype';
import { elementCount, forEachRun, sameDim4, type Region } from '../../chip/layout';
import type { Memory, Words } from '../../chip/memory';
import type { RoundingMode } from '../../chip/rounding';
import { Fault } from '../../run/diagnostic';
import type { Instruction, Machine } from '../model/instruction';
import type { View } from '../model/view';

/** A view's bytes: its region, measured from the start of the memory that holds it. */
export interface Location {
  readonly memory: Memory;
  readonly region: Region;
}

export function locationIn(memory: Memory, region: Region, baseBytes = 0): Location {
  const { dtype, shape, stride, lane, repeatsChannel } = region;
  const offsetBytes = region.offsetBytes + baseBytes;
  return { memory, region: { dtype, shape, stride, offsetBytes, lane, repeatsChannel } };
}

/** The word that the vendor's emulator leaves in fresh LMEM. */
export const FRESH_WORD = 0xdeadbeef;

const MIN_BLOCK_COPY_ELEMENTS = 16;

/** Copies run by run, where both sides break into the same contiguous runs. */
function copyRuns(dst: Location, src: Location): boolean {
  const { shape, dtype } = src.region;
  const size = bytesOf(dtype);
  const isDense = ({ stride }: Region): boolean => stride.w === 1;
  const fits = sameDim4(dst.region.shape, shape) && isDense(dst.region) && isDense(src.region);
  if (!fits || size < 1 || dst.memory === src.memory) return false;

  const wholePlanes = dst.region.stride.h === shape.w && src.region.stride.h === shape.w;
  const runElements = wholePlanes ? shape.h * shape.w : shape.w;
  if (runElements < MIN_BLOCK_COPY_ELEMENTS) return false;
  const starts: number[] = [];
  const forEachStart = ({ memory, region }: Location, visit: (byte: number) => void): void => {
    forEachRun(region, memory.laneCount, (lane, start, count) => {
      for (let at = 0; at < count; at += runElements) {
        visit(lane * memory.bytesPerLane + (start + at) * size);
      }
    });
  };
  forEachStart(src, (byte) => starts.push(byte));
  let run = 0;
  forEachStart(dst, (byte) => {
    const from = starts[run++];
    dst.memory.bytes.set(src.memory.bytes.subarray(from, from + runElements * size), byte);
  });
  return true;
}

/** Runs effects. A subclass decides where each storage's bytes are. */
export abstract class BaseMachine implements Machine {
  private scratch = new ArrayBuffer(0);
  private scratchUsedBytes = 0;
  private current: Instruction | undefined;

  abstract locate(view: View, instruction: Instruction, isWrite: boolean): Location;

  execute(instruction: Instruction): void {
    this.current = instruction;
    this.scratchUsedBytes = 0;
    instruction.effect(this);
  }

  values(count: number): Float64Array {
    const offset = this.reserve(8 * count);
    return new Float64Array(this.scratch, offset, count);
  }

  bits(count: number): Uint32Array {
    const offset = this.reserve(4 * count);
    return new Uint32Array(this.scratch, offset, count);
  }

  read(view: View): Float64Array {
    const { memory, region } = this.find(view, false);
    const values = this.values(elementCount(view.shape));
    memory.readValues(region, values);
    return values;
  }

  write(view: View, values: ArrayLike<number>, mode?: RoundingMode): void {
    const { memory, region } = this.find(view, true);
    memory.writeValues(region, values, mode);
  }

  readBits(view: View): Uint32Array {
    const bits = this.bits(elementCount(view.shape));
    this.readInto(view, bits);
    return bits;
  }

  readInto(view: View, bits: Words): void {
    const { memory, region } = this.findNarrow(view, false);
    memory.readBits(region, bits);
  }

  writeBits(view: View, bits: Words): void {
    const { memory, region } = this.findNarrow(view, true);
    memory.writeBits(region, bits);
  }

  copy(dst: View, src: View): void {
    const to = this.find(dst, true);
    const from = this.find(src, false);
    if (copyRuns(to, from)) return;
    if (bytesOf(src.dtype) < 8) return this.writeBits(dst, this.readBits(src));
    const halves = [0, 4].map((offset) => {
      const bits = this.bits(elementCount(src.shape));
      from.memory.readBits(wordOf(from.region, offset), bits);
      return bits;
    });
    halves.forEach((bits, index) => to.memory.writeBits(wordOf(to.region, 4 * index), bits));
  }

  protected find(view: View, isWrite: boolean): Location {
    if (!this.current) throw new Error('no instruction is running');
    return this.locate(view, this.current, isWrite);
  }

  private findNarrow(view: View, isWrite: boolean): Location {
    if (bytesOf(view.dtype) <= 4) return this.find(view, isWrite);
    const message = `${this.current?.op} takes no 64-bit data, and '${view.storage.name}' is ${view.dtype}`;
    throw new Fault('unsupported-dtype', message);
  }

  private reserve(byteCount: number): number {
    const rounded = Math.ceil(byteCount / 8) * 8;
    if (this.scratchUsedBytes + rounded > this.scratch.byteLength) {
      // Arrays handed out earlier keep the old buffer alive.
      this.scratch = new ArrayBuffer(2 * (this.scratchUsedBytes + rounded));
      this.scratchUsedBytes = 0;
    }
    this.scratchUsedBytes += rounded;
    return this.scratchUsedBytes - rounded;
  }
}

/** The low (offset 0) or high (4) words of a region of 64-bit elements. */
function wordOf(region: Region, offsetBytes: number): Region {
  const { n, c, h, w } = region.stride;
  const stride = { n: 2 * n, c: 2 * c, h: 2 * h, w: 2 * w };
  return { ...region, dtype: 'uint32', stride, offsetBytes: region.offsetBytes + offsetBytes };
}
