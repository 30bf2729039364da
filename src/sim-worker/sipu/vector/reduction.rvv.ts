import { add, maximum, minimum } from '../model/float';
import type { Family, Section } from '../model/intrinsic';
import { family, POLICIES, type Row } from './family';
import type { Instruction } from './instruction';

const SAME_WIDTH = ['v1 _vs_{v}_{v1}(v vs2, v1 vs1)'];
const WIDENING = ['w1 _vs_{v}_{w1}(v vs2, w1 vs1)'];

/** `fold` takes element i into element 0 of the result, which starts as element 0 of vs1. */
function reduction(
  mnemonic: string,
  kinds: string,
  summary: string,
  fold: (instruction: Instruction, index: number) => void,
  more: Partial<Row> = {},
): Family {
  const run = (instruction: Instruction): void => {
    const [vector, initial] = instruction.sources;
    instruction.resultCount = Math.min(instruction.vl, 1);
    if (instruction.vl === 0) return;
    instruction.checkDefined(vector);
    instruction.result.copy(0, initial, 0);
    instruction.forEachActive((i) => fold(instruction, i));
  };
  const forms = /^vf?w/.test(mnemonic) ? WIDENING : SAME_WIDTH;
  return family({
    mnemonic,
    kinds,
    summary,
    forms,
    run,
    policies: POLICIES.reduction,
    operations: 1,
    ...more,
  });
}

function ofIntegers(
  mnemonic: string,
  kinds: string,
  summary: string,
  rule: (a: bigint, b: bigint) => bigint,
): Family {
  return reduction(mnemonic, kinds, summary, ({ result, sources }, i) =>
    result.setInteger(0, rule(result.integer(0), sources[0].integer(i))),
  );
}

function ofFloats(
  mnemonic: string,
  summary: string,
  rule: (a: number, b: number, on: Instruction) => number,
  more?: Partial<Row>,
): Family {
  const fold = (on: Instruction, i: number): void =>
    on.result.setNumber(0, rule(on.result.number(0), on.sources[0].number(i), on), on.mode);
  return reduction(mnemonic, 'fb', summary, fold, more);
}

const sum = (a: bigint, b: bigint): bigint => a + b;
const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const ORDERED = { rounding: 'frm', speed: 'serial' } as const;
const UNORDERED = { rounding: 'frm' } as const;

// prettier-ignore
export const section: Section = {
  title: 'Reduction',
  families: [
    ofIntegers('vredsum', 'iu', 'Adds the active elements to element 0 of vs1, wrapping.', sum),
    ofIntegers('vwredsum', 'i', 'Adds the active signed elements into a sum twice as wide.', sum),
    ofIntegers('vwredsumu', 'u', 'Adds the active unsigned elements into a sum twice as wide.', sum),
    ofIntegers('vredmax', 'i', 'Finds the greatest signed element.', greater),
    ofIntegers('vredmaxu', 'u', 'Finds the greatest unsigned element.', greater),
    ofIntegers('vredmin', 'i', 'Finds the least signed element.', lesser),
    ofIntegers('vredminu', 'u', 'Finds the least unsigned element.', lesser),
    ofIntegers('vredand', 'iu', 'Takes the bitwise and of the active elements.', (a, b) => a & b),
    ofIntegers('vredor', 'iu', 'Takes the bitwise or of the active elements.', (a, b) => a | b),
    ofIntegers('vredxor', 'iu', 'Takes the exclusive or of the active elements.', (a, b) => a ^ b),
    ofFloats('vfredosum', 'Adds the active elements to element 0 of vs1, in order.', add, ORDERED),
    ofFloats('vfredusum', 'Adds the active elements to element 0 of vs1; a chip may take any order.', add, UNORDERED),
    ofFloats('vfwredosum', 'Adds in order, into a sum twice as wide.', add, ORDERED),
    ofFloats('vfwredusum', 'Adds into a sum twice as wide; a chip may take any order.', add, UNORDERED),
    ofFloats('vfredmax', 'Finds the greatest element; a NaN loses to a number.', maximum),
    ofFloats('vfredmin', 'Finds the least element; a NaN loses to a number.', minimum),
  ],
};
