import type { Family, Section } from '../model/intrinsic';
import { onIntegers, type IntegerRule } from './elementwise';
import { family, POLICIES, type Row } from './family';
import type { Instruction } from './instruction';

/** The 8-bit types have each of the seven mask types once. */
export const EACH_MASK = { kinds: 'u', widths: [8] };

function row(
  mnemonic: string,
  form: string,
  summary: string,
  run: Row['run'],
  policies: readonly string[],
): Family {
  return family({ ...EACH_MASK, mnemonic, forms: [form], summary, run, policies });
}

function logic(mnemonic: string, summary: string, rule: IntegerRule): Family {
  const form = rule.length === 2 ? 'm _mm_{m}(m vs2, m vs1)' : 'm _m_{m}(m vs2)';
  return row(mnemonic, form, summary, onIntegers(rule).run, POLICIES.none);
}

function constant(mnemonic: string, summary: string, bit: number): Family {
  const run = (on: Instruction): void => on.forEachActive((i) => on.result.setNumber(i, bit));
  return row(mnemonic, 'm _m_{m}()', summary, run, POLICIES.none);
}

function setIndexes(on: Instruction): number[] {
  const indexes: number[] = [];
  on.forEachActive((i) => {
    if (on.sources[0].number(i) === 1) indexes.push(i);
  });
  return indexes;
}

function toScalar(
  mnemonic: string,
  type: string,
  summary: string,
  rule: (set: number[]) => number,
): Family {
  const run = (on: Instruction): void => on.result.setNumber(0, rule(setIndexes(on)));
  return row(mnemonic, `${type} _m_{m}(m vs2)`, summary, run, POLICIES.noResult);
}

function aroundFirst(
  mnemonic: string,
  summary: string,
  rule: (i: number, first: number) => boolean,
): Family {
  const run = (on: Instruction): void => {
    const first = setIndexes(on).at(0) ?? Infinity;
    on.forEachActive((i) => on.result.setNumber(i, Number(rule(i, first))));
  };
  return row(mnemonic, 'm _m_{m}(m vs2)', summary, run, POLICIES.maskResult);
}

function iota(on: Instruction): void {
  let count = 0;
  on.forEachActive((i) => {
    on.result.setNumber(i, count);
    count += on.sources[0].number(i);
  });
}

// prettier-ignore
export const section: Section = {
  title: 'Mask',
  families: [
    logic('vmand', 'Computes a & b.', (a, b) => a & b),
    logic('vmnand', 'Computes ~(a & b).', (a, b) => ~(a & b)),
    logic('vmandn', 'Computes a & ~b.', (a, b) => a & ~b),
    logic('vmor', 'Computes a | b.', (a, b) => a | b),
    logic('vmnor', 'Computes ~(a | b).', (a, b) => ~(a | b)),
    logic('vmorn', 'Computes a | ~b.', (a, b) => a | ~b),
    logic('vmxor', 'Computes a ^ b.', (a, b) => a ^ b),
    logic('vmxnor', 'Computes ~(a ^ b).', (a, b) => ~(a ^ b)),
    logic('vmmv', 'Copies a mask.', (a) => a),
    logic('vmnot', 'Inverts a mask.', (a) => ~a),
    constant('vmclr', 'Gives a mask of zeros.', 0),
    constant('vmset', 'Gives a mask of ones.', 1),
    toScalar('vcpop', 'ulong', 'Counts the set bits.', (set) => set.length),
    toScalar('vfirst', 'long', 'Gives the index of the first set bit, or -1.', (set) => set.at(0) ?? -1),
    aroundFirst('vmsbf', 'Sets the bits before the first set one.', (i, first) => i < first),
    aroundFirst('vmsif', 'Sets the bits up to and including the first set one.', (i, first) => i <= first),
    aroundFirst('vmsof', 'Keeps only the first set bit.', (i, first) => i === first),
    family({ mnemonic: 'viota', kinds: 'u', forms: ['v _m_{v}(m vs2)'], run: iota,
      summary: 'Gives each element the count of set bits before it.' }),
    family({ mnemonic: 'vid', kinds: 'u', forms: ['v _v_{v}()'], summary: 'Gives each element its index.',
      run: (on) => on.forEachActive((i) => on.result.setNumber(i, i)) }),
  ],
};
