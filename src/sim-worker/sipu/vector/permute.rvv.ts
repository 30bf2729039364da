// Moves, merges, slides and gathers. They copy bits, so a NaN keeps its payload.
import type { Family, Section } from '../model/intrinsic';
import { family, POLICIES, type Row } from './family';
import type { Instruction } from './instruction';
import { ALL_KINDS, expand, vectorTypes } from './prototypes';
import { plainIntrinsic } from './utility.rvv';

const UNMASKED = { policies: POLICIES.unmasked };

function row(
  mnemonic: string,
  kinds: string,
  forms: string[],
  summary: string,
  run: Row['run'],
  more: Partial<Row> = {},
): Family {
  return family({ mnemonic, kinds, forms, summary, run, ...more });
}

function move(on: Instruction): void {
  on.forEachActive((i) => on.result.copy(i, on.sources[0], i));
  on.inheritUndefinedTail();
}

function moveToFirst(on: Instruction): void {
  on.resultCount = Math.min(on.vl, 1);
  if (on.vl > 0) on.result.copy(0, on.sources[0], 0);
}

function merge(on: Instruction): void {
  on.forEachActive((i) => on.result.copy(i, on.sources[on.sources[2].number(i)], i));
}

/** An element from past VLMAX reads as zero. */
function gather(on: Instruction, indexOf: (i: number) => number): void {
  on.forEachActive((i) => {
    const from = indexOf(i);
    if (from < on.vlmax) on.result.copy(i, on.sources[0], from);
    else on.result.setInteger(i, 0n);
  });
}

const gatherByOperand = (on: Instruction): void => gather(on, (i) => on.sources[1].number(i));
const slideDown = (on: Instruction): void => gather(on, (i) => i + on.sources[1].number(0));

function slideUp(on: Instruction): void {
  const [, source, amount] = on.sources;
  const offset = amount.number(0);
  on.forEachActive((i) => {
    if (i >= offset) on.result.copy(i, source, i - offset);
  });
}

function slideOne(step: number): Row['run'] {
  return (on) => {
    const [source, scalar] = on.sources;
    on.forEachActive((i) => {
      const from = i - step;
      on.result.copy(i, from >= 0 && from < on.vl ? source : scalar, Math.max(from, 0));
    });
  };
}

function compress(on: Instruction): void {
  const [source, selected] = on.sources;
  let count = 0;
  on.forEachActive((i) => {
    if (selected.number(i) === 1) on.result.copy(count++, source, i);
  });
  on.resultCount = count;
}

/** It takes no `vl`, so it is not a row like the others. */
function firstElement(mnemonic: string, kinds: string, letter: string): Family {
  return {
    mnemonic,
    summary: 'Reads element 0 as a scalar.',
    intrinsics: () =>
      expand(mnemonic, [`e _${letter}|_s_{v}_{e}(v vs1)`], vectorTypes(kinds)).map((prototype) =>
        plainIntrinsic(mnemonic, prototype, ({ result, args }) => {
          result.copy(0, args[0], 0);
          const policies = { tailUndisturbed: false, maskUndisturbed: false };
          const vector = { type: prototype.base, vl: 1, resultCount: 1, ...policies };
          return { engine: 'Vector', cycles: 1, vector };
        }),
      ),
  };
}

const SERIAL = { speed: 'serial' } as const;

// prettier-ignore
export const section: Section = {
  title: 'Move and permutation',
  families: [
    row('vmv', ALL_KINDS, ['v _v|_v_{v}(v vs1)'], 'Copies a vector.', move, UNMASKED),
    row('vmv', 'iu', ['v _v|_x_{v}(e rs1)'], 'Fills a vector with a scalar.', move, UNMASKED),
    row('vfmv', 'fb', ['v _v|_f_{v}(e rs1)'], 'Fills a vector with a scalar.', move, UNMASKED),
    row('vmv', 'iu', ['v _s|_x_{v}(e rs1)'], 'Puts a scalar in element 0.', moveToFirst, UNMASKED),
    row('vfmv', 'fb', ['v _s|_f_{v}(e rs1)'], 'Puts a scalar in element 0.', moveToFirst, UNMASKED),
    firstElement('vmv', 'iu', 'x'),
    firstElement('vfmv', 'fb', 'f'),
    row('vmerge', ALL_KINDS, ['v _vvm_{v}(v vs2, v vs1, m v0)'], 'Takes vs1 where the mask is set, else vs2.', merge, UNMASKED),
    row('vmerge', 'iu', ['v _vxm_{v}(v vs2, e rs1, m v0)'], 'Takes a scalar where the mask is set, else vs2.', merge, UNMASKED),
    row('vfmerge', 'fb', ['v _vfm_{v}(v vs2, e rs1, m v0)'], 'Takes a scalar where the mask is set, else vs2.', merge, UNMASKED),
    row('vslideup', ALL_KINDS, ['v _vx_{v}(v vd, v vs2, size rs1)'], 'Moves elements up by rs1; those below keep vd.', slideUp),
    row('vslidedown', ALL_KINDS, ['v _vx_{v}(v vs2, size rs1)'], 'Moves elements down by rs1; zeros come from past VLMAX.', slideDown),
    row('vslide1up', 'iu', ['v _vx_{v}(v vs2, e rs1)'], 'Moves elements up by one, and puts a scalar first.', slideOne(1)),
    row('vslide1down', 'iu', ['v _vx_{v}(v vs2, e rs1)'], 'Moves elements down by one, and puts a scalar last.', slideOne(-1)),
    row('vfslide1up', 'fb', ['v _vf_{v}(v vs2, e rs1)'], 'Moves elements up by one, and puts a scalar first.', slideOne(1)),
    row('vfslide1down', 'fb', ['v _vf_{v}(v vs2, e rs1)'], 'Moves elements down by one, and puts a scalar last.', slideOne(-1)),
    row('vrgather', ALL_KINDS, ['v _vv_{v}(v vs2, Uv vs1)', 'v _vx_{v}(v vs2, size vs1)'],
      'Gives element i the value vs2[vs1[i]], or zero from past VLMAX.', gatherByOperand, SERIAL),
    row('vrgatherei16', ALL_KINDS, ['v _vv_{v}(v vs2, x16 vs1)'], 'Gathers with 16-bit indexes.', gatherByOperand, SERIAL),
    row('vcompress', ALL_KINDS, ['v _vm_{v}(v vs2, m vs1)'], 'Packs the elements whose mask bit is set at the front.',
      compress, { ...UNMASKED, ...SERIAL }),
  ],
};
