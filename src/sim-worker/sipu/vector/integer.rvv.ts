import type { Family, Section } from '../model/intrinsic';
import {
  commonForms,
  NARROWING_SHIFT,
  onIntegers,
  SHIFT,
  shiftAmount,
  UNARY,
  type IntegerRule,
} from './elementwise';
import { family, POLICIES, type Row } from './family';
import type { Instruction } from './instruction';

const { binary, compare, widening, wideningSum, fused, wideFused } = commonForms('x');

function row(
  mnemonic: string,
  kinds: string,
  forms: string[],
  summary: string,
  rule: IntegerRule,
  more: Partial<Row> = {},
): Family {
  return family({ mnemonic, kinds, forms, summary, ...onIntegers(rule), ...more });
}

/** The signed instruction, and the unsigned one whose mnemonic ends in `u`. */
export function signedAndUnsigned(
  mnemonic: string,
  forms: string[],
  summary: string,
  rule: IntegerRule,
  more: Partial<Row> = {},
): Family[] {
  return [
    row(mnemonic, 'i', forms, `${summary}, signed.`, rule, more),
    row(`${mnemonic}u`, 'u', forms, `${summary}, unsigned.`, rule, more),
  ];
}

const same: IntegerRule = (a) => a;
const product: IntegerRule = (a, b) => a * b;
const highProduct: IntegerRule = (a, b, { sew }) => (a * b) >> BigInt(sew);
const shiftRight: IntegerRule = (a, b, on) => a >> shiftAmount(b, on);
const accumulate: IntegerRule = (vd, a, _, b) => vd + a * b;
const unsigned = (value: bigint, { sew }: Instruction): bigint => BigInt.asUintN(sew, value);

const TO_MASK = { policies: POLICIES.maskResult };
const TWO_OPERATIONS = { operations: 2 };
const SLOW = { speed: 'slow' } as const;
const WITH_CARRY = ['v _vvm_{v}(v vs2, v vs1, m v0)', 'v _vxm_{v}(v vs2, e rs1, m v0)'];
const CARRY_OUT = [
  ...compare,
  ...['m _vvm_{v}_{m}(v vs2, v vs1, m v0)', 'm _vxm_{v}_{m}(v vs2, e rs1, m v0)'],
];
const EXTEND = ['v _vf2|_{v}(h vs2)', 'v _vf4|_{v}(q vs2)', 'v _vf8|_{v}(o vs2)'];
const mixed = (forms: string[], names: RegExp): string[] =>
  forms.map((form) => form.replace(names, 'U$&'));

// prettier-ignore
export const section: Section = {
  title: 'Integer',
  families: [
    row('vadd', 'iu', binary, 'Adds, wrapping.', (a, b) => a + b),
    row('vsub', 'iu', binary, 'Subtracts, wrapping.', (a, b) => a - b),
    row('vrsub', 'iu', [binary[1]], 'Subtracts each element from a scalar.', (a, b) => b - a),
    row('vneg', 'i', UNARY, 'Negates.', (a) => -a),
    ...signedAndUnsigned('vwadd', wideningSum, 'Adds into elements twice as wide', (a, b) => a + b),
    ...signedAndUnsigned('vwsub', wideningSum, 'Subtracts into elements twice as wide', (a, b) => a - b),
    ...signedAndUnsigned('vwcvt', ['w _x|_x_v_{w}(v vs2)'], 'Widens to twice the width', same),
    row('vncvt', 'iu', ['v _x|_x_w_{v}(w vs2)'], 'Keeps the low half of each element.', same),
    row('vsext', 'i', EXTEND, 'Sign-extends to 2, 4 or 8 times the width.', same),
    row('vzext', 'u', EXTEND, 'Zero-extends to 2, 4 or 8 times the width.', same),

    row('vadc', 'iu', WITH_CARRY, 'Adds, with a carry from a mask.',
      (a, b, _, carry) => a + b + carry, { policies: POLICIES.unmasked }),
    row('vsbc', 'iu', WITH_CARRY, 'Subtracts, with a borrow from a mask.',
      (a, b, _, borrow) => a - b - borrow, { policies: POLICIES.unmasked }),
    row('vmadc', 'iu', CARRY_OUT, 'Gives the carry out of an addition as a mask.',
      (a, b, on, carry) => (unsigned(a, on) + unsigned(b, on) + carry) >> BigInt(on.sew),
      { policies: POLICIES.none }),
    row('vmsbc', 'iu', CARRY_OUT, 'Gives the borrow out of a subtraction as a mask.',
      (a, b, on, borrow) => unsigned(a, on) < unsigned(b, on) + borrow, { policies: POLICIES.none }),

    row('vand', 'iu', binary, 'Bitwise and.', (a, b) => a & b),
    row('vor', 'iu', binary, 'Bitwise or.', (a, b) => a | b),
    row('vxor', 'iu', binary, 'Bitwise exclusive or.', (a, b) => a ^ b),
    row('vnot', 'iu', UNARY, 'Inverts every bit.', (a) => ~a),
    row('vsll', 'iu', SHIFT, 'Shifts left.', (a, b, on) => a << shiftAmount(b, on)),
    row('vsra', 'i', SHIFT, 'Shifts right, copying the sign.', shiftRight),
    row('vsrl', 'u', SHIFT, 'Shifts right, bringing in zeros.', shiftRight),
    row('vnsra', 'i', NARROWING_SHIFT, 'Shifts right, copying the sign, and keeps the low half.', shiftRight),
    row('vnsrl', 'u', NARROWING_SHIFT, 'Shifts right and keeps the low half.', shiftRight),

    row('vmseq', 'iu', compare, 'Masks the elements that are equal.', (a, b) => a === b, TO_MASK),
    row('vmsne', 'iu', compare, 'Masks the elements that differ.', (a, b) => a !== b, TO_MASK),
    ...signedAndUnsigned('vmslt', compare, 'Masks where a < b', (a, b) => a < b, TO_MASK),
    ...signedAndUnsigned('vmsle', compare, 'Masks where a <= b', (a, b) => a <= b, TO_MASK),
    ...signedAndUnsigned('vmsgt', compare, 'Masks where a > b', (a, b) => a > b, TO_MASK),
    ...signedAndUnsigned('vmsge', compare, 'Masks where a >= b', (a, b) => a >= b, TO_MASK),
    ...signedAndUnsigned('vmin', binary, 'Takes the lesser', (a, b) => (a < b ? a : b)),
    ...signedAndUnsigned('vmax', binary, 'Takes the greater', (a, b) => (a > b ? a : b)),

    row('vmul', 'iu', binary, 'Multiplies, keeping the low half.', product),
    ...signedAndUnsigned('vmulh', binary, 'Multiplies, keeping the high half', highProduct),
    row('vmulhsu', 'i', mixed(binary, /. .s1/), 'Multiplies signed by unsigned, keeping the high half.', highProduct),
    ...signedAndUnsigned('vwmul', widening, 'Multiplies into elements twice as wide', product),
    row('vwmulsu', 'i', mixed(widening, /. .s1/), 'Multiplies signed by unsigned into elements twice as wide.', product),
    ...signedAndUnsigned('vdiv', binary, 'Divides towards zero; a zero divisor gives all ones',
      (a, b) => (b === 0n ? -1n : a / b), SLOW),
    ...signedAndUnsigned('vrem', binary, 'Takes the remainder; a zero divisor gives the dividend',
      (a, b) => (b === 0n ? a : a % b), SLOW),

    row('vmacc', 'iu', fused, 'Computes vd + vs1 * vs2.', accumulate, TWO_OPERATIONS),
    row('vnmsac', 'iu', fused, 'Computes vd - vs1 * vs2.', (vd, a, _, b) => vd - a * b, TWO_OPERATIONS),
    row('vmadd', 'iu', fused, 'Computes vs2 + vs1 * vd.', (vd, a, _, b) => b + a * vd, TWO_OPERATIONS),
    row('vnmsub', 'iu', fused, 'Computes vs2 - vs1 * vd.', (vd, a, _, b) => b - a * vd, TWO_OPERATIONS),
    ...signedAndUnsigned('vwmacc', wideFused, 'Adds vs1 * vs2 to a vd twice as wide', accumulate, TWO_OPERATIONS),
    row('vwmaccsu', 'i', mixed(wideFused, /v vs2/), 'Adds signed vs1 * unsigned vs2 to a vd twice as wide.',
      accumulate, TWO_OPERATIONS),
    row('vwmaccus', 'i', mixed([wideFused[1]], /e rs1/), 'Adds unsigned rs1 * signed vs2 to a vd twice as wide.',
      accumulate, TWO_OPERATIONS),
  ],
};
