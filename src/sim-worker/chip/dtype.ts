import * as formats from './float-format';
import type { FloatFormat } from './float-format';

/** In the order of PPL's `data_type_t`, whose first value is DT_NONE. */
export const DTYPE_NAMES = [
  'fp32',
  'fp16',
  'bf16',
  'fp8e5m2',
  'fp8e4m3',
  'fp20',
  'tf32',
  'int32',
  'uint32',
  'int16',
  'uint16',
  'int8',
  'uint8',
  'int4',
  'uint4',
  'int64',
  'uint64',
  'fp4',
] as const;

export type DType = (typeof DTYPE_NAMES)[number];

export interface DTypeInfo {
  /** Bytes that one element takes in memory: 0.5 for the 4-bit types. */
  readonly bytes: number;
  /** Undefined for integers. */
  readonly format: FloatFormat | undefined;
  /** The lowest and highest finite values. */
  readonly min: number;
  readonly max: number;
}

function float(bytes: number, format: FloatFormat): DTypeInfo {
  const max = formats.decodeFloat(format.largestBits, format);
  return { bytes, format, min: -max, max };
}

function signed(bits: number): DTypeInfo {
  return { bytes: bits / 8, format: undefined, min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 };
}

function unsigned(bits: number): DTypeInfo {
  return { bytes: bits / 8, format: undefined, min: 0, max: 2 ** bits - 1 };
}

export const DTYPES: Readonly<Record<DType, DTypeInfo>> = {
  fp32: float(4, formats.FP32),
  fp16: float(2, formats.FP16),
  bf16: float(2, formats.BF16),
  fp8e5m2: float(1, formats.FP8E5M2),
  fp8e4m3: float(1, formats.FP8E4M3),
  fp20: float(4, formats.FP20),
  tf32: float(4, formats.TF32),
  int32: signed(32),
  uint32: unsigned(32),
  int16: signed(16),
  uint16: unsigned(16),
  int8: signed(8),
  uint8: unsigned(8),
  int4: signed(4),
  uint4: unsigned(4),
  int64: signed(64),
  uint64: unsigned(64),
  fp4: float(0.5, formats.FP4),
};

export function bytesOf(dtype: DType): number {
  return DTYPES[dtype].bytes;
}

export function isFloat(dtype: DType): boolean {
  return DTYPES[dtype].format !== undefined;
}

export function isUnsigned(dtype: DType): boolean {
  return DTYPES[dtype].min === 0;
}

/** Undefined for DT_NONE and for numbers outside `data_type_t`. */
export function dtypeFromCode(code: number): DType | undefined {
  return DTYPE_NAMES[code - 1];
}

export function saturate(value: number, dtype: DType): number {
  const { min, max } = DTYPES[dtype];
  return Math.min(Math.max(value, min), max);
}
