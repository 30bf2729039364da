import type { DType } from '../../../chip/dtype';

/** The floats that the vector unit computes on. */
export const FLOATS: readonly DType[] = ['fp32', 'fp16', 'bf16', 'fp8e5m2', 'fp8e4m3'];
export const INTEGERS: readonly DType[] = [
  'int32',
  'uint32',
  'int16',
  'uint16',
  'int8',
  'uint8',
  'int4',
  'uint4',
];
export const NUMBERS: readonly DType[] = [...FLOATS, ...INTEGERS];
