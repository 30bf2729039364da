// The C types that intrinsics take and return.
import type { DType } from '../../chip/dtype';

export type Kind = 'int' | 'uint' | 'float' | 'mask';

export interface ElementType {
  /** As in `vfloat32m1_t`. */
  readonly name: string;
  /** As in `vfadd_vv_f32m1`. */
  readonly suffix: string;
  readonly kind: Kind;
  readonly bits: number;
  /** The C type of one element; of a pair, for the 4-bit types. */
  readonly scalar: string;
  /** The format of a float narrower than a double. */
  readonly dtype?: DType;
}

function integer(kind: 'int' | 'uint', bits: number): ElementType {
  const name = `${kind}${bits}`;
  const scalar = bits === 4 ? `${name}x2_t` : `${name}_t`;
  return { name, suffix: `${kind[0]}${bits}`, kind, bits, scalar };
}

function float(name: string, suffix: string, scalar: string, dtype?: DType): ElementType {
  return { name, suffix, kind: 'float', bits: Number(/\d+/.exec(name)?.[0]), scalar, dtype };
}

export const ELEMENTS = {
  i4: integer('int', 4),
  i8: integer('int', 8),
  i16: integer('int', 16),
  i32: integer('int', 32),
  i64: integer('int', 64),
  u4: integer('uint', 4),
  u8: integer('uint', 8),
  u16: integer('uint', 16),
  u32: integer('uint', 32),
  u64: integer('uint', 64),
  e4m3: float('float8e4m3', 'f8_e4m3', 'float8e4m3_t', 'fp8e4m3'),
  e5m2: float('float8e5m2', 'f8_e5m2', 'float8e5m2_t', 'fp8e5m2'),
  bf16: float('bfloat16', 'bf16', '__bf16', 'bf16'),
  f16: float('float16', 'f16', '_Float16', 'fp16'),
  f32: float('float32', 'f32', 'float', 'fp32'),
  f64: float('float64', 'f64', 'double'),
  bit: { name: 'bool', suffix: 'b', kind: 'mask', bits: 1, scalar: 'bool' } as ElementType,
} as const;

interface Named {
  /** As C spells it. */
  readonly name: string;
  readonly element: ElementType;
}

/** Pointers are scalars too: 32-bit addresses. */
export interface ScalarType extends Named {
  readonly form: 'scalar';
}

export interface VectorType extends Named {
  readonly form: 'vector';
  /** As in `vget_v_u8m1x3_u8m1`. */
  readonly suffix: string;
  /** For `vboolN_t` it is 1/N, so that VLMAX is always LMUL * VLEN / bits. */
  readonly lmul: number;
  /** More than 1 for a tuple. */
  readonly fields: number;
}

export interface TileType extends Named {
  readonly form: 'tile';
  readonly bytes: number;
}

export type ValueType = ScalarType | VectorType | TileType;

export const VLENS = [256, 512, 1024] as const;
export const ELEN = 64;
export const TILE_BYTES = 1024;

/** The values of LMUL, and the sizes of tiles in units of `TILE_BYTES`. */
export const MULTIPLIERS = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];

export function multiplierName(multiplier: number): string {
  return multiplier < 1 ? `mf${1 / multiplier}` : `m${multiplier}`;
}

export function scalarType(element: ElementType, name = element.scalar): ScalarType {
  return { form: 'scalar', name, element };
}

export function pointerType(element: ElementType, qualifier: 'const ' | '' = ''): ScalarType {
  return scalarType(ELEMENTS.u32, `${qualifier}${element.scalar} *`);
}

export const SIZE_T = scalarType(ELEMENTS.u32, 'size_t');
export const UINT32_T = scalarType(ELEMENTS.u32);
export const UNSIGNED_LONG = scalarType(ELEMENTS.u32, 'unsigned long');

/** Undefined where RVV has no such type. */
export function vectorType(
  element: ElementType | undefined,
  lmul: number,
  fields = 1,
): VectorType | undefined {
  if (!element || lmul < element.bits / ELEN || Math.max(lmul, 1) * fields > 8) return undefined;
  const shape = multiplierName(lmul) + (fields > 1 ? `x${fields}` : '');
  const name = `v${element.name}${shape}_t`;
  return { form: 'vector', name, suffix: element.suffix + shape, element, lmul, fields };
}

/** `ratio` is SEW / LMUL. */
export function maskType(ratio: number): VectorType {
  const names = { name: `vbool${ratio}_t`, suffix: `b${ratio}` };
  return { form: 'vector', ...names, element: ELEMENTS.bit, lmul: 1 / ratio, fields: 1 };
}

export function tileType(element: ElementType, multiplier: number): TileType {
  const name = `t${element.name}${multiplierName(multiplier)}_t`;
  return { form: 'tile', name, element, bytes: multiplier * TILE_BYTES };
}

export function isMask(type: ValueType | undefined): boolean {
  return type?.element.kind === 'mask';
}

export function vlmaxOf({ lmul, element }: VectorType, vlen: number): number {
  return (lmul * vlen) / element.bits;
}

/** A mask fills a register, however few of its bits are in use. */
export function byteSize(type: ValueType, vlen: number): number {
  if (type.form === 'scalar') return type.element.bits / 8;
  if (type.form === 'tile') return type.bytes;
  return isMask(type) ? vlen / 8 : (type.lmul * type.fields * vlen) / 8;
}
