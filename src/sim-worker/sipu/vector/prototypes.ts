// Expands a line such as `w _vv|_{w}(v vs2, v vs1)` over every element type and LMUL.
//
// It holds the result's type, the rest of the name after the mnemonic, and the parameters. `{w}`
// is a type's suffix. The overloaded name ends at the `|`, or without one after the mnemonic.
//
//   v        the base type                  m        its mask
//   w        twice as wide                  e        one element
//   h q o    a half, quarter, eighth        v1 w1    with LMUL 1
//   x16      unsigned, 16 bits an element   t3       a tuple of three
//   in out   pointers to elements           I U F B  before a code: as int, uint, float, bfloat
import type { Parameter } from '../model/intrinsic';
import {
  ELEMENTS,
  maskType,
  MULTIPLIERS,
  pointerType,
  scalarType,
  SIZE_T,
  UNSIGNED_LONG,
  vectorType,
  type ElementType,
  type ValueType,
  type VectorType,
} from '../model/types';

/** An intrinsic before its mask, policy, rounding mode and `vl` are added. */
export interface Prototype {
  /** Both without `__riscv_` and the mnemonic. */
  readonly ending: string;
  readonly overloadedEnding: string;
  /** It gives SEW, LMUL and VLMAX. */
  readonly base: VectorType;
  readonly result: ValueType | undefined;
  readonly parameters: readonly Parameter[];
}

export const WIDTHS = [8, 16, 32, 64];
export const FIELD_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8];

/** Signed, unsigned, float and bfloat. */
export const ALL_KINDS = 'iufb';

const FIXED_TYPES: Readonly<Record<string, ValueType>> = {
  size: SIZE_T,
  sizeptr: scalarType(ELEMENTS.u32, 'size_t *'),
  stride: scalarType(ELEMENTS.i32, 'ptrdiff_t'),
  long: scalarType(ELEMENTS.i32, 'long'),
  ulong: UNSIGNED_LONG,
};
const WIDTH_FACTORS: Readonly<Record<string, number>> = { w: 2, h: 1 / 2, q: 1 / 4, o: 1 / 8 };

function elementOf(kind: string, bits: number): ElementType | undefined {
  const elements: Readonly<Record<string, ElementType | undefined>> = ELEMENTS;
  return WIDTHS.includes(bits) ? elements[`${kind === 'b' ? 'bf' : kind}${bits}`] : undefined;
}

/** Every vector type of these kinds, tuples aside. */
export function vectorTypes(kinds: string, widths = WIDTHS): VectorType[] {
  return [...kinds].flatMap((kind) =>
    widths.flatMap((bits) =>
      MULTIPLIERS.flatMap((lmul) => vectorType(elementOf(kind, bits), lmul) ?? []),
    ),
  );
}

export function tuplesOf({ element, lmul }: VectorType): VectorType[] {
  return FIELD_COUNTS.slice(1).flatMap((fields) => vectorType(element, lmul, fields) ?? []);
}

export function maskOf({ element, lmul }: VectorType): VectorType {
  return maskType(element.bits / lmul);
}

function resolve(code: string, base: VectorType): ValueType | undefined {
  if (Object.hasOwn(FIXED_TYPES, code)) return FIXED_TYPES[code];
  if (code === 'in' || code === 'out')
    return pointerType(base.element, code === 'in' ? 'const ' : '');
  if (code === 'm') return maskOf(base);
  const [, forcedKind, letter, digits] = /^([IUFB]?)([a-z])(\d*)$/.exec(code) ?? [];
  if (letter === 't') return vectorType(base.element, base.lmul, Number(digits));
  const { bits, suffix } = base.element;
  if (letter === 'x') {
    return vectorType(elementOf('u', Number(digits)), (base.lmul * Number(digits)) / bits);
  }
  const factor = WIDTH_FACTORS[letter] ?? 1;
  const ownKind = suffix[0] === 'b' && factor > 1 ? 'f' : suffix[0];
  const element = elementOf(forcedKind.toLowerCase() || ownKind, bits * factor);
  if (letter === 'e') return element && scalarType(element);
  return vectorType(element, digits ? 1 : base.lmul * factor);
}

function suffixOf(type: ValueType | undefined): string {
  return (type?.form === 'vector' ? type.suffix : type?.element.suffix) ?? '';
}

/** A name that would not show that its source is bf16 gains that source's type. */
function withBf16Source(ending: string, mnemonic: string, types: readonly ValueType[]): string {
  const sources = types.filter((type) => type.element === ELEMENTS.bf16);
  if (sources.length === 0 || (mnemonic + ending).includes('bf16')) return ending;
  const source = sources.find((type) => type.form === 'vector') ?? sources[0];
  return ending.replace(/_[^_]+$/, `_${suffixOf(source)}$&`);
}

function instantiate(mnemonic: string, form: string, base: VectorType): Prototype[] {
  const [, resultCode, template, list] = /^(\w+) (\S+)\((.*)\)$/.exec(form) ?? [];
  const result = resultCode === 'void' ? undefined : resolve(resultCode, base);
  if (!result && resultCode !== 'void') return [];
  const parameters: Parameter[] = [];
  for (const [, code, name] of list.matchAll(/(\w+) (\w+)/g)) {
    const type = resolve(code, base);
    if (!type) return [];
    parameters.push({ name, type });
  }
  const name = template.replace(/{(\w+)}/g, (_, code: string) => suffixOf(resolve(code, base)));
  const types = parameters.map(({ type }) => type);
  const ending = withBf16Source(name.replace('|', ''), mnemonic, types);
  const overloadedEnding = name.slice(0, Math.max(name.indexOf('|'), 0));
  return [{ ending, overloadedEnding, base, result, parameters }];
}

export function expand(
  mnemonic: string,
  forms: readonly string[],
  bases: readonly VectorType[],
): Prototype[] {
  return forms.flatMap((form) => bases.flatMap((base) => instantiate(mnemonic, form, base)));
}
