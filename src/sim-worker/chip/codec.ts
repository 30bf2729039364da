// Turns an element's bits into its value and back, for types of at most 32 bits.
import { DTYPES, type DType } from './dtype';
import { decodeFloat, encodeFloat, type FloatFormat } from './float-format';
import type { RoundingMode } from './rounding';

export interface Codec {
  readonly decode: (bits: number) => number;
  /** For a narrow float, the value of every bit pattern. */
  readonly table?: Float32Array;
  /** Floats round, by default to nearest even. Integers truncate and wrap. */
  readonly encode: (value: number, mode?: RoundingMode) => number;
}

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

export function fp32FromBits(bits: number): number {
  singleBits[0] = bits;
  return single[0];
}

export function fp32ToBits(value: number): number {
  single[0] = value;
  return singleBits[0];
}

/** fp20 and tf32 keep their bits at the top of a word, where they read as fp32. */
function wordCodec(format: FloatFormat): Codec {
  const scale = 2 ** 31 / format.signBit;
  return {
    decode: fp32FromBits,
    encode: (value, mode) => encodeFloat(value, format, mode) * scale,
  };
}

function tableCodec(format: FloatFormat): Codec {
  const table = new Float32Array(2 * format.signBit);
  for (let bits = 0; bits < table.length; bits++) table[bits] = decodeFloat(bits, format);
  const spareBits = 23 - format.mantissaBits;
  const rebias = (126 + format.minExponent) << format.mantissaBits;
  const [smallest, largest] = [2 ** format.minExponent, table[format.largestBits]];
  const encode = (value: number, mode?: RoundingMode): number => {
    const size = Math.abs(value);
    if (mode || !(size >= smallest && size <= largest) || Math.fround(size) !== size)
      return encodeFloat(value, format, mode);
    // The usual case, a normal fp32 to nearest even, takes only integer steps.
    const bits = fp32ToBits(size);
    const rounded = (bits + (1 << (spareBits - 1)) - 1 + ((bits >>> spareBits) & 1)) >>> spareBits;
    return (value < 0 ? format.signBit : 0) + rounded - rebias;
  };
  return { table, encode, decode: (bits) => table[bits] };
}

function integerCodec(bitCount: number, signed: boolean): Codec {
  const spare = 32 - bitCount;
  return {
    decode: signed ? (bits) => (bits << spare) >> spare : (bits) => bits,
    encode: (value) => (value << spare) >>> spare,
  };
}

function createCodec(dtype: DType): Codec {
  const { bytes, format, min } = DTYPES[dtype];
  if (!format) return integerCodec(Math.min(bytes * 8, 32), min < 0);
  return bytes === 4 ? wordCodec(format) : tableCodec(format);
}

const codecs = new Map<DType, Codec>();

export function codecOf(dtype: DType): Codec {
  let codec = codecs.get(dtype);
  if (!codec) {
    codec = createCodec(dtype);
    codecs.set(dtype, codec);
  }
  return codec;
}

/** The value that `dtype` holds after `value` is stored in it. */
export function roundTo(dtype: DType, value: number, mode?: RoundingMode): number {
  const codec = codecOf(dtype);
  return codec.decode(codec.encode(value, mode));
}
