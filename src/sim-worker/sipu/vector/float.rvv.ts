import {
  add,
  divide,
  mantissaBits,
  maximum,
  minimum,
  multiply,
  multiplyAdd,
  squareRoot,
} from '../model/float';
import type { Family, Section } from '../model/intrinsic';
import {
  commonForms,
  onFloats,
  onIntegers,
  UNARY,
  type FloatRule,
  type IntegerRule,
} from './elementwise';
import { reciprocalEstimate, reciprocalRootEstimate } from './estimates';
import { family, POLICIES, type Row } from './family';

const { binary, compare, widening, wideningSum, fused, wideFused } = commonForms('f');

const ROUNDS = { rounding: 'frm' } as const;
const SLOW = { ...ROUNDS, speed: 'slow' } as const;
const TO_MASK = { policies: POLICIES.maskResult };

function row(
  mnemonic: string,
  forms: string[],
  summary: string,
  rule: FloatRule,
  more: Partial<Row> = {},
): Family {
  return family({ mnemonic, kinds: 'fb', forms, summary, ...onFloats(rule), ...more });
}

/** `signOf` gets both operands' bits; the result takes the sign bit of what it returns. */
function signRow(
  mnemonic: string,
  forms: string[],
  summary: string,
  signOf: (a: bigint, b: bigint) => bigint,
): Family {
  const rule: IntegerRule = (a, b, { sew }) => {
    const signBit = 1n << BigInt(sew - 1);
    return (a & ~signBit) | (signOf(a, b) & signBit);
  };
  return family({ mnemonic, kinds: 'fb', forms, summary, ...onIntegers(rule) });
}

/** The three fused instructions that share a pair of signs. */
function fusedRows(
  overwriteAddend: string,
  overwriteFactor: string,
  productSign: number,
  addendSign: number,
): Family[] {
  const formula = (factor: string, addend: string): string =>
    `${productSign < 0 ? '-' : ''}vs1 * ${factor} ${addendSign < 0 ? '-' : '+'} ${addend}`;
  const intoAddend: FloatRule = (vd, a, on, b) =>
    multiplyAdd(productSign * a, b, addendSign * vd, on);
  const intoFactor: FloatRule = (vd, a, on, b) =>
    multiplyAdd(productSign * a, vd, addendSign * b, on);
  const more = { ...ROUNDS, operations: 2 };
  const summary = `Computes ${formula('vs2', 'vd')}, rounding once`;
  return [
    row(`vf${overwriteAddend}`, fused, `${summary}.`, intoAddend, more),
    row(
      `vf${overwriteFactor}`,
      fused,
      `Computes ${formula('vd', 'vs2')}, rounding once.`,
      intoFactor,
      more,
    ),
    row(`vfw${overwriteAddend}`, wideFused, `${summary}; vd is twice as wide.`, intoAddend, more),
  ];
}

/** One bit of ten: -inf, -normal, -denormal, -0, +0, +denormal, +normal, +inf, sNaN, qNaN. */
const classify: IntegerRule = (bits, _, { sew, sources }) => {
  const precision = mantissaBits(sources[0].element);
  const mantissa = BigInt.asUintN(precision, bits);
  const exponent = BigInt.asIntN(sew - 1 - precision, bits >> BigInt(precision));
  if (exponent === -1n && mantissa !== 0n) return 256n << (mantissa >> BigInt(precision - 1));
  const size = exponent === -1n ? 3n : exponent !== 0n ? 2n : BigInt(mantissa !== 0n);
  return bits >> BigInt(sew - 1) === 1n ? 8n >> size : 16n << size;
};

const sum: FloatRule = (a, b, on) => add(a, b, on);
const difference: FloatRule = (a, b, on) => add(a, -b, on);

// prettier-ignore
export const section: Section = {
  title: 'Floating-point',
  families: [
    row('vfadd', binary, 'Adds.', sum, ROUNDS),
    row('vfsub', binary, 'Subtracts.', difference, ROUNDS),
    row('vfrsub', [binary[1]], 'Subtracts each element from a scalar.', (a, b, on) => add(b, -a, on), ROUNDS),
    row('vfmul', binary, 'Multiplies.', multiply, ROUNDS),
    row('vfdiv', binary, 'Divides.', divide, SLOW),
    row('vfrdiv', [binary[1]], 'Divides a scalar by each element.', (a, b, on) => divide(b, a, on), SLOW),
    row('vfwadd', wideningSum, 'Adds into elements twice as wide.', sum, ROUNDS),
    row('vfwsub', wideningSum, 'Subtracts into elements twice as wide.', difference, ROUNDS),
    row('vfwmul', widening, 'Multiplies into elements twice as wide.', multiply, ROUNDS),
    ...fusedRows('macc', 'madd', 1, 1),
    ...fusedRows('msac', 'msub', 1, -1),
    ...fusedRows('nmacc', 'nmadd', -1, -1),
    ...fusedRows('nmsac', 'nmsub', -1, 1),
    row('vfwmaccbf16', wideFused, 'Adds a product of bf16 elements to an fp32 vd, rounding once.',
      (vd, a, on, b) => multiplyAdd(a, b, vd, on), { ...ROUNDS, kinds: 'b', operations: 2 }),

    row('vfsqrt', UNARY, 'Takes the square root.', (a, _, on) => squareRoot(a, on), SLOW),
    row('vfrsqrt7', UNARY, 'Estimates 1 / sqrt(x) to 7 bits.', reciprocalRootEstimate),
    row('vfrec7', UNARY, 'Estimates 1 / x to 7 bits.', (a, _, on) => reciprocalEstimate(a, on), ROUNDS),
    row('vfmin', binary, 'Takes the lesser; a NaN loses to a number.', minimum),
    row('vfmax', binary, 'Takes the greater; a NaN loses to a number.', maximum),

    signRow('vfsgnj', binary, "Gives the first operand the second's sign.", (_, b) => b),
    signRow('vfsgnjn', binary, "Gives the first operand the opposite of the second's sign.", (_, b) => ~b),
    signRow('vfsgnjx', binary, "Multiplies the first operand by the second's sign.", (a, b) => a ^ b),
    signRow('vfabs', UNARY, 'Clears the sign.', () => 0n),
    signRow('vfneg', UNARY, 'Flips the sign.', (a) => ~a),

    row('vmfeq', compare, 'Masks the elements that are equal.', (a, b) => a === b, TO_MASK),
    row('vmfne', compare, 'Masks the elements that differ, or are NaN.', (a, b) => a !== b, TO_MASK),
    row('vmflt', compare, 'Masks where a < b.', (a, b) => a < b, TO_MASK),
    row('vmfle', compare, 'Masks where a <= b.', (a, b) => a <= b, TO_MASK),
    row('vmfgt', compare, 'Masks where a > b.', (a, b) => a > b, TO_MASK),
    row('vmfge', compare, 'Masks where a >= b.', (a, b) => a >= b, TO_MASK),
    family({ mnemonic: 'vfclass', kinds: 'fb', forms: ['Uv _v_{Uv}(v vs2)'], ...onIntegers(classify),
      summary: 'Sets one bit of ten for the class of each element, from -inf to +inf, then the two NaNs.' }),
  ],
};
