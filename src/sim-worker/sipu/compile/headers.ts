// The generated halves of `riscv_vector.h` and `siorigin_tile.h`.
import { SDK_FOLDER } from '../../toolchain/build-request';
import { entriesNamed, signatureOf } from '../catalog';
import {
  byteSize,
  ELEMENTS,
  ELEN,
  multiplierName,
  MULTIPLIERS,
  tileType,
  type ElementType,
} from '../model/types';
import { TILE_ELEMENTS, tileTypes } from '../tile/definition';
import { ALL_KINDS, maskOf, tuplesOf, vectorTypes } from '../vector/prototypes';
import { usedNames } from './used-names';

const FP_MODE = '__andescore_fp_mode';

function declarations(name: string): string[] {
  return entriesNamed(name).map(({ id, intrinsic }) => {
    const macro = intrinsic.explicitName === name ? '__SIPU_INTRINSIC' : '__SIPU_OVERLOAD';
    // Without the parameters' names, which a program's macros could replace.
    const unnamed = intrinsic.parameters.map(({ type }) => ({ type, name: '' }));
    return `${macro}("${id}") ${signatureOf(name, { ...intrinsic, parameters: unnamed })};`;
  });
}

function vectorTypedefs(): string[] {
  const data = vectorTypes(ALL_KINDS).flatMap((type) => [type, ...tuplesOf(type)]);
  const masks = vectorTypes('u', [8]).map(maskOf);
  // At a VLEN of ELEN a register has eight bytes, so bytes count its eighths.
  return [...data, ...masks].map((type) => `__SIPU_VECTOR(${type.name}, ${byteSize(type, ELEN)})`);
}

/** `tfloat32m2`, without `_t`: the whole as `m2e0`, and its tiles as `m1e0` and `m1e1`. */
function tileUnion(element: ElementType, size: number): string {
  const views = MULTIPLIERS.filter((part) => part >= 1 && part <= size).map((part) => {
    const members = Array.from({ length: size / part }, (_, i) => `${multiplierName(part)}e${i}`);
    return `struct { ${tileType(element, part).name} ${members.join(', ')}; };`;
  });
  return `typedef union { ${views.join(' ')} } t${element.name}${multiplierName(size)};`;
}

function tileTypedefs(): string[] {
  return [
    ...tileTypes(TILE_ELEMENTS).map(({ name, bytes }) => `__SIPU_TILE(${name}, ${bytes})`),
    // A sum kept in the matrix unit holds the same numbers as a tile.
    ...tileTypes([ELEMENTS.f32, ELEMENTS.i32]).map(
      ({ name }) => `typedef ${name} tacc${name.slice(1)};`,
    ),
    ...TILE_ELEMENTS.flatMap((element) => [1, 2, 4, 8].map((size) => tileUnion(element, size))),
  ];
}

/** The RV core's note uses `float16_t`, but many RVV programs define such names for themselves. */
function scalarTypedefs(code: string): string[] {
  const { f16, bf16, f32, f64 } = ELEMENTS;
  const isOwn = (name: string): boolean =>
    new RegExp(`\\b${name}_t\\s*[;=]|\\b(define|struct|class)\\s+${name}_t\\b`).test(code);
  return [f16, bf16, f32, f64]
    .filter(({ name }) => !isOwn(name))
    .map(({ name, scalar }) => `typedef ${scalar} ${name}_t;`);
}

/** `code` is all the program's text without comments. */
export function generatedHeaders(code: string): Record<string, string> {
  const names = usedNames(code);
  const isVector = (name: string): boolean => name.startsWith('__riscv_') || name === FP_MODE;
  const vector = [
    ...scalarTypedefs(code),
    ...vectorTypedefs(),
    // Other programs may want these two names for themselves.
    ...(names.includes(FP_MODE) ? ['enum { FP16, BF16 };'] : []),
    ...names.filter(isVector).flatMap(declarations),
  ];
  const tile = [
    ...tileTypedefs(),
    ...names.filter((name) => !isVector(name)).flatMap(declarations),
  ];
  return {
    [`${SDK_FOLDER}sipu_vector_intrinsics.h`]: `${vector.join('\n')}\n`,
    [`${SDK_FOLDER}sipu_tile_intrinsics.h`]: `${tile.join('\n')}\n`,
  };
}
