// The forms in which an operation can be called, written as C++ parameter lists such as
// `tensor dst, tensor|scalar src, int num_iter = 3`. The header, the choice among overloads and
// the reference pages all come from these strings.
import { ROUNDING_MODES } from '../../chip/rounding';

/** What the header says that an argument is; `ppl_call.h` has the same letters. */
export const KIND = {
  tensor: 'L',
  gtensor: 'G',
  bool: 'b',
  integer: 'i',
  float: 'f',
  dataType: 'd',
  roundingMode: 'r',
  otherEnum: 'e',
  dim2: '2',
  dim4: '4',
  padding: 'p',
  pointer: 'P',
  param: 'k',
  string: 's',
  null: 'N',
} as const;

export const NUMBER_KINDS = 'bifdre';

/** For each type, the kinds that fit it exactly. Any number converts to any other, at a cost. */
const EXACT_KINDS: Readonly<Record<string, string | undefined>> = {
  tensor: 'L',
  gtensor: 'G',
  scalar: 'if',
  bool: 'b',
  int: 'i',
  float: 'f',
  data_type_t: 'd',
  rounding_mode_t: 'r',
  dim4: '4',
  'dim4*': '4N',
  'dim2*': '2N',
  'padding_t*': 'pN',
  'T*': 'PksN',
  'char*': 's',
  nullptr_t: 'N',
  conv_param: 'kN',
  deconv_param: 'kN',
  pool_param: 'kN',
};

export interface Parameter {
  readonly name: string;
  readonly exactKinds: string;
  /** Every kind that it takes. */
  readonly kinds: string;
  readonly defaultValue: number | undefined;
}

export type Form = readonly Parameter[];

function exactKindsOf(type: string): string {
  const kinds = EXACT_KINDS[type] ?? (type.endsWith('_t') ? KIND.otherEnum : undefined);
  if (!kinds) throw new Error(`unknown parameter type '${type}'`);
  return kinds;
}

function constantOf(text: string): number {
  const named = ['false', 'true'].indexOf(text);
  const mode = (ROUNDING_MODES as readonly string[]).indexOf(text);
  const value = named >= 0 ? named : mode >= 0 ? mode : Number(text);
  if (Number.isNaN(value)) throw new Error(`unknown default value '${text}'`);
  return value;
}

export function parseForm(text: string): Form {
  if (text === '') return [];
  return text.split(',').map((declaration) => {
    const match = /^\s*(\S+) (\w+)(?: = (\S+))?\s*$/.exec(declaration);
    if (!match) throw new Error(`cannot read parameter '${declaration}'`);
    const exactKinds = match[1].split('|').map(exactKindsOf).join('');
    const takesNumbers = [...exactKinds].some((kind) => NUMBER_KINDS.includes(kind));
    return {
      name: match[2],
      exactKinds,
      kinds: [...new Set(exactKinds + (takesNumbers ? NUMBER_KINDS : ''))].join(''),
      defaultValue: match.at(3) === undefined ? undefined : constantOf(match[3]),
    };
  });
}

function conversionCost(parameter: Parameter, kind: string): number {
  if (parameter.exactKinds.includes(kind)) return 0;
  if (!parameter.kinds.includes(kind)) return Infinity;
  // C++ would not turn an enum into another enum, and nobody means one as a bool.
  return 'dre'.includes(kind) ? 4 : 1;
}

/** The form that needs the fewest conversions; the first of equals. */
export function chooseForm(forms: readonly Form[], kinds: string): Form | undefined {
  let best: Form | undefined;
  let bestCost = Infinity;
  for (const form of forms) {
    if (kinds.length > form.length) continue;
    const cost = form.reduce((sum, parameter, index) => {
      if (index < kinds.length) return sum + conversionCost(parameter, kinds[index]);
      return parameter.defaultValue === undefined ? Infinity : sum;
    }, 0);
    if (cost < bestCost) [best, bestCost] = [form, cost];
  }
  return best;
}
