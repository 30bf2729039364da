import type { ChipId } from '../../../chip/chips';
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

/** The floats that every chip has, and the only ones that the special functions take. */
export const WIDE_FLOATS: readonly DType[] = ['fp32', 'fp16', 'bf16'];
export const WHOLE_BYTE_INTEGERS: readonly DType[] = INTEGERS.slice(0, 6);
/** What comparisons and bitwise instructions take. */
export const WHOLE_BYTE_NUMBERS: readonly DType[] = [...FLOATS, ...WHOLE_BYTE_INTEGERS];

/** The chips whose TIU computes on a type, for the types that not all of them have. */
export const CHIPS_WITH_TYPE: Partial<Record<DType, readonly ChipId[]>> = {
  fp8e5m2: ['bm1690', 'sg2380'],
  fp8e4m3: ['bm1690', 'sg2380'],
  fp20: ['bm1690', 'sg2380'],
  tf32: ['bm1690', 'sg2380'],
  int4: ['bm1688', 'bm1690', 'sg2380'],
  uint4: ['bm1688', 'bm1690', 'sg2380'],
  fp4: [],
};

/** The manual gives some instructions to SG2380 alone; BM1690's checkers cover them too. */
export const NEWER_CHIPS: readonly ChipId[] = ['bm1690', 'sg2380'];
