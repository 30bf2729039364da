// The loops of instructions whose element i depends only on element i of each source.
import type { Behaviour, Instruction } from './instruction';

export type IntegerRule = (a: bigint, b: bigint, on: Instruction, c: bigint) => bigint | boolean;
export type FloatRule = (a: number, b: number, on: Instruction, c: number) => number | boolean;

/** The rule sees integers by their own signedness, and floats as bits. Its result wraps. */
export function onIntegers(rule: IntegerRule, operations = 1): Behaviour {
  const run = (instruction: Instruction): void => {
    const { result, vl } = instruction;
    const [a, b, c] = instruction.sources;
    for (let i = 0; i < vl; i++) {
      if (!instruction.isActive(i)) continue;
      const value = rule(a.integer(i), b?.integer(i) ?? 0n, instruction, c?.integer(i) ?? 0n);
      result.setInteger(i, BigInt(value));
    }
    instruction.inheritUndefinedTail();
  };
  return { run, operations };
}

/** The rule's result is rounded once, in the instruction's mode. */
export function onFloats(rule: FloatRule, operations = 1): Behaviour {
  const run = (instruction: Instruction): void => {
    const { result, vl, mode } = instruction;
    const [a, b, c] = instruction.sources;
    for (let i = 0; i < vl; i++) {
      if (!instruction.isActive(i)) continue;
      const value = rule(a.number(i), b?.number(i) ?? 0, instruction, c?.number(i) ?? 0);
      result.setNumber(i, Number(value), mode);
    }
    instruction.inheritUndefinedTail();
  };
  return { run, operations };
}

/** The forms that several tables share. `letter` is `x` for an integer scalar and `f` for a float. */
export function commonForms(
  letter: 'x' | 'f',
): Record<'binary' | 'compare' | 'widening' | 'wideningSum' | 'fused' | 'wideFused', string[]> {
  return {
    binary: ['v _vv_{v}(v vs2, v vs1)', `v _v${letter}_{v}(v vs2, e rs1)`],
    compare: ['m _vv_{v}_{m}(v vs2, v vs1)', `m _v${letter}_{v}_{m}(v vs2, e rs1)`],
    widening: ['w _vv_{w}(v vs2, v vs1)', `w _v${letter}_{w}(v vs2, e rs1)`],
    wideningSum: [
      ...['w _vv|_{w}(v vs2, v vs1)', `w _v${letter}|_{w}(v vs2, e rs1)`],
      ...['w _wv|_{w}(w vs2, v vs1)', `w _w${letter}|_{w}(w vs2, e rs1)`],
    ],
    fused: ['v _vv_{v}(v vd, v vs1, v vs2)', `v _v${letter}_{v}(v vd, e rs1, v vs2)`],
    wideFused: ['w _vv_{w}(w vd, v vs1, v vs2)', `w _v${letter}_{w}(w vd, e rs1, v vs2)`],
  };
}

export const UNARY = ['v _v_{v}(v vs2)'];
export const SHIFT = ['v _vv_{v}(v vs2, Uv vs1)', 'v _vx_{v}(v vs2, size rs1)'];
export const NARROWING_SHIFT = ['v _wv_{v}(w vs2, Uv vs1)', 'v _wx_{v}(w vs2, size rs1)'];

/** A shift uses only as many low bits of its amount as can address the shifted element. */
export function shiftAmount(amount: bigint, { sources }: Instruction): bigint {
  return amount & BigInt(sources[0].element.bits - 1);
}
