// Reading and writing the primitives of WebAssembly and DWARF.

export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    if (this.done) throw new Error('the WebAssembly module is cut short');
    return this.bytes[this.position++];
  }

  /** A little-endian unsigned integer. */
  fixed(byteCount: number): number {
    let value = 0;
    for (let i = 0; i < byteCount; i++) value += this.byte() * 256 ** i;
    return value;
  }

  /** LEB128. Past 2^53 the value is inexact, but the position is right. */
  unsigned(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  signed(): number {
    const start = this.position;
    const value = this.unsigned();
    const negative = (this.bytes[this.position - 1] & 0x40) !== 0;
    return negative ? value - 128 ** (this.position - start) : value;
  }

  take(byteCount: number): Uint8Array {
    this.position += byteCount;
    return this.bytes.subarray(this.position - byteCount, this.position);
  }

  name(): string {
    return new TextDecoder().decode(this.take(this.unsigned()));
  }

  zeroTerminated(): string {
    const text = this.take(this.bytes.indexOf(0, this.position) - this.position);
    this.position++;
    return new TextDecoder().decode(text);
  }

  vector<T>(readItem: () => T): T[] {
    return Array.from({ length: this.unsigned() }, readItem);
  }
}

export function unsigned(value: number): number[] {
  const rest = Math.floor(value / 128);
  return rest === 0 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(rest)];
}

/** LEB128 of a 32-bit integer. */
export function signed(value: number): number[] {
  const low = value & 0x7f;
  const rest = value >> 7;
  const last = rest === (low & 0x40 ? -1 : 0);
  return last ? [low] : [low | 0x80, ...signed(rest)];
}

export function name(text: string): number[] {
  const bytes = new TextEncoder().encode(text);
  return [...unsigned(bytes.length), ...bytes];
}

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let position = 0;
  for (const part of parts) {
    whole.set(part, position);
    position += part.length;
  }
  return whole;
}

export function sized(payload: ArrayLike<number>): Uint8Array {
  return concat([unsigned(payload.length), payload]);
}

export function vector(items: readonly ArrayLike<number>[]): Uint8Array {
  return concat([unsigned(items.length), ...items]);
}
