// Turns a row of the RVV tables into its intrinsics: every type, mask, policy and rounding variant.
import type { Family, Intrinsic, Parameter } from '../model/intrinsic';
import { ELEMENTS, isMask, scalarType, SIZE_T, type ValueType } from '../model/types';
import { runVector, type Behaviour, type Variant } from './instruction';
import { expand, maskOf, vectorTypes, type Prototype } from './prototypes';

export const PREFIX = '__riscv_';

/** The suffixes that each class of instruction offers. */
export const POLICIES = {
  all: ['', '_m', '_tu', '_tum', '_tumu', '_mu'],
  unmasked: ['', '_tu'],
  maskResult: ['', '_m', '_mu'],
  reduction: ['', '_m', '_tu', '_tum'],
  noResult: ['', '_m'],
  none: [''],
} as const;

export interface Row extends Behaviour {
  readonly mnemonic: string;
  readonly summary: string;
  /** Letters of `ALL_KINDS`. */
  readonly kinds: string;
  readonly widths?: number[];
  readonly forms: readonly string[];
  readonly policies?: readonly string[];
  /** `frm` adds the `_rm` variants; `vxrm` is always there. */
  readonly rounding?: 'frm' | 'vxrm';
}

const ROUNDING_MODE = scalarType(ELEMENTS.u32, 'unsigned int');

/** An overloaded name needs arguments that settle the result's type. */
function isOverloadable(result: ValueType | undefined, parameters: readonly Parameter[]): boolean {
  const types = parameters.map(({ type }) => type);
  const vectors = types.filter((type) => type.form === 'vector');
  if (vectors.length === 0) return false;
  if (result?.form !== 'vector' || isMask(result)) return true;
  return vectors.some((type) => !isMask(type)) || types.some(({ name }) => name.endsWith('*'));
}

/** A conversion to bf16 has the arguments of the one to fp16, which keeps the overloaded name. */
function isShadowed(row: Row, { result, parameters }: Prototype): boolean {
  const isBf16 = (type?: ValueType): boolean => type?.element === ELEMENTS.bf16;
  return (
    /cvt$/.test(row.mnemonic) && isBf16(result) && !parameters.some(({ type }) => isBf16(type))
  );
}

function createVariant(row: Row, prototype: Prototype, policy: string, rm: boolean): Intrinsic {
  const { base, result, ending, overloadedEnding } = prototype;
  const before: Parameter[] = [];
  if (policy.includes('m')) before.push({ name: 'vm', type: maskOf(base) });
  if (result && policy.includes('u') && prototype.parameters.at(0)?.name !== 'vd') {
    before.push({ name: 'vd', type: result });
  }
  const rounding = rm || row.rounding === 'vxrm' ? row.rounding : undefined;
  const parameters = [
    ...before,
    ...prototype.parameters,
    ...(rounding ? [{ name: rounding, type: ROUNDING_MODE }] : []),
    { name: 'vl', type: SIZE_T },
  ];
  const variant: Variant = {
    behaviour: row,
    base,
    parameters,
    firstSource: before.length,
    sourceCount: prototype.parameters.length,
    rounding,
    policy,
  };
  const name = `${row.mnemonic}${ending}${rm ? '_rm' : ''}${policy}`;
  const overloadedName = PREFIX + row.mnemonic + overloadedEnding + (policy === '_m' ? '' : policy);
  const overloadable = isOverloadable(result, parameters) && !isShadowed(row, prototype);
  return {
    name,
    explicitName: PREFIX + name,
    overloadedName: overloadable ? overloadedName : undefined,
    result,
    parameters,
    run: (call) => runVector(variant, call),
  };
}

export function family(row: Row): Family {
  const { mnemonic, summary, forms, kinds, widths, policies = POLICIES.all } = row;
  const roundings = row.rounding === 'frm' ? [false, true] : [false];
  return {
    mnemonic,
    summary,
    intrinsics: () =>
      expand(mnemonic, forms, vectorTypes(kinds, widths)).flatMap((prototype) =>
        roundings.flatMap((rm) =>
          policies.map((policy) => createVariant(row, prototype, policy, rm)),
        ),
      ),
  };
}
