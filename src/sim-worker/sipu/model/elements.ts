// A value in a register, read and written an element at a time.
import { roundToInteger } from '../../chip/rounding';
import { decode, encode, NEAREST_EVEN, type Mode } from './float';
import type { ElementType } from './types';

const CANONICAL_DOUBLE_NAN = 0x7ff8n << 48n;

export function integerRange({ kind, bits }: ElementType): [bigint, bigint] {
  const span = 1n << BigInt(bits);
  return kind === 'int' ? [-span / 2n, span / 2n - 1n] : [0n, span - 1n];
}

export function saturate(value: bigint, element: ElementType): bigint {
  const [lowest, highest] = integerRange(element);
  return value < lowest ? lowest : value > highest ? highest : value;
}

/** As RISC-V converts: it saturates, and a NaN gives the highest integer. */
export function toInteger(value: number, element: ElementType, mode: Mode): bigint {
  if (!Number.isFinite(value)) return integerRange(element)[value < 0 ? 0 : 1];
  return saturate(
    BigInt(roundToInteger(value, mode === 'odd' ? 'RM_TOWARDS_ZERO' : mode)),
    element,
  );
}

export class Elements {
  /** How many leading elements have a value that the RVV specification fixes. */
  definedCount = Infinity;
  /** 0 for a scalar, which reads the same at every index. */
  private readonly stepBytes: number;

  constructor(
    private readonly memory: DataView,
    private readonly start: number,
    readonly byteCount: number,
    readonly element: ElementType,
    isScalar: boolean,
  ) {
    this.stepBytes = isScalar ? 0 : element.bits / 8;
  }

  get count(): number {
    return (8 * this.byteCount) / this.element.bits;
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.start, this.byteCount);
  }

  /** The value of an integer; the bits of a float. */
  integer(index: number): bigint {
    const { bits, kind } = this.element;
    if (bits < 64) return BigInt(kind === 'int' ? this.number(index) : this.narrowBits(index));
    const at = this.start + index * this.stepBytes;
    return kind === 'int' ? this.memory.getBigInt64(at, true) : this.memory.getBigUint64(at, true);
  }

  /** The value of a float, or of an integer as near as a double comes. */
  number(index: number): number {
    const { bits, kind } = this.element;
    const at = this.start + index * this.stepBytes;
    if (kind === 'float') {
      if (bits === 32) return this.memory.getFloat32(at, true);
      if (bits === 64) return this.memory.getFloat64(at, true);
      return decode(this.narrowBits(index), this.element);
    }
    if (bits === 64) return Number(this.integer(index));
    const value = this.narrowBits(index);
    return kind === 'int' ? (value << (32 - bits)) >> (32 - bits) : value;
  }

  /** Keeps the low bits. */
  setInteger(index: number, value: bigint): void {
    if (this.element.bits < 64) this.setNarrowBits(index, Number(BigInt.asUintN(32, value)));
    else this.memory.setBigUint64(this.start + index * this.stepBytes, value, true);
  }

  /** A float is rounded; an integer, which must be whole, wraps. */
  setNumber(index: number, value: number, mode: Mode = NEAREST_EVEN): void {
    const { bits, kind } = this.element;
    const at = this.start + index * this.stepBytes;
    if (kind !== 'float') {
      if (bits === 64) this.setInteger(index, BigInt(value));
      else this.setNarrowBits(index, value);
    } else if (bits === 64) {
      if (Number.isNaN(value)) this.setInteger(index, CANONICAL_DOUBLE_NAN);
      else this.memory.setFloat64(at, value, true);
    } else if (bits === 32 && mode === NEAREST_EVEN && !Number.isNaN(value)) {
      this.memory.setFloat32(at, value, true);
    } else {
      this.setNarrowBits(index, encode(value, this.element, mode));
    }
  }

  /** Copies the bits of an element of the same width. */
  copy(index: number, source: Elements, sourceIndex: number): void {
    if (this.element.bits === 64) this.setInteger(index, source.integer(sourceIndex));
    else this.setNarrowBits(index, source.narrowBits(sourceIndex));
  }

  private narrowBits(index: number): number {
    const { bits } = this.element;
    const at = this.start + index * this.stepBytes;
    if (bits === 32) return this.memory.getUint32(at, true);
    if (bits === 16) return this.memory.getUint16(at, true);
    return (this.memory.getUint8(Math.floor(at)) >> ((index * bits) % 8)) & (0xff >> (8 - bits));
  }

  private setNarrowBits(index: number, value: number): void {
    const { bits } = this.element;
    const at = this.start + index * this.stepBytes;
    if (bits === 32) return this.memory.setUint32(at, value, true);
    if (bits === 16) return this.memory.setUint16(at, value, true);
    const shift = (index * bits) % 8;
    const field = (0xff >> (8 - bits)) << shift;
    const others = this.memory.getUint8(Math.floor(at)) & ~field;
    this.memory.setUint8(Math.floor(at), others | ((value << shift) & field));
  }
}

const CHUNK_BYTES = 2 ** 20;
let chunk = new DataView(new ArrayBuffer(0));
let usedBytes = 0;

/** Zeroed elements. They are cut from large chunks, since a buffer each is many times slower. */
export function createElements(
  element: ElementType,
  byteCount: number,
  isScalar = false,
): Elements {
  if (usedBytes + byteCount > chunk.byteLength) {
    chunk = new DataView(new ArrayBuffer(Math.max(CHUNK_BYTES, byteCount)));
    usedBytes = 0;
  }
  usedBytes += byteCount;
  return new Elements(chunk, usedBytes - byteCount, byteCount, element, isScalar);
}
