import { saturate } from '../model/elements';
import type { Section } from '../model/intrinsic';
import {
  commonForms,
  NARROWING_SHIFT,
  onIntegers,
  SHIFT,
  shiftAmount,
  type IntegerRule,
} from './elementwise';
import { family } from './family';
import type { Instruction } from './instruction';
import { signedAndUnsigned } from './integer.rvv';

const { binary } = commonForms('x');
const ROUNDS = { rounding: 'vxrm' } as const;

/** Shifts right, rounding as `vxrm` says. */
function roundOff(value: bigint, shift: bigint, { roundingCode }: Instruction): bigint {
  const kept = value >> shift;
  const lost = value - (kept << shift);
  if (lost === 0n) return kept;
  const half = 1n << (shift - 1n);
  const isOdd = (kept & 1n) === 1n;
  // In the order of `vxrm`: to nearest and up, to nearest even, down, to odd.
  const goesUp = [lost >= half, lost > half || (lost === half && isOdd), false, !isOdd];
  return goesUp[roundingCode] ? kept + 1n : kept;
}

const scaledShift = (a: bigint, b: bigint, on: Instruction): bigint =>
  roundOff(a, shiftAmount(b, on), on);
const fractionalProduct: IntegerRule = (a, b, on) =>
  saturate(roundOff(a * b, BigInt(on.sew - 1), on), on.element);

// prettier-ignore
export const section: Section = {
  title: 'Fixed-point',
  families: [
    ...signedAndUnsigned('vsadd', binary, 'Adds, saturating', (a, b, on) => saturate(a + b, on.element)),
    ...signedAndUnsigned('vssub', binary, 'Subtracts, saturating', (a, b, on) => saturate(a - b, on.element)),
    ...signedAndUnsigned('vaadd', binary, 'Halves the sum, rounding', (a, b, on) => roundOff(a + b, 1n, on), ROUNDS),
    ...signedAndUnsigned('vasub', binary, 'Halves the difference, rounding', (a, b, on) => roundOff(a - b, 1n, on), ROUNDS),
    ...signedAndUnsigned('vnclip', NARROWING_SHIFT, 'Shifts right, rounds, and saturates to half the width',
      (a, b, on) => saturate(scaledShift(a, b, on), on.element), ROUNDS),
    family({ mnemonic: 'vsmul', kinds: 'i', forms: binary, ...ROUNDS, ...onIntegers(fractionalProduct),
      summary: 'Multiplies fractions of SEW - 1 bits, rounding and saturating.' }),
    family({ mnemonic: 'vssra', kinds: 'i', forms: SHIFT, ...ROUNDS, ...onIntegers(scaledShift),
      summary: 'Shifts right, copying the sign and rounding.' }),
    family({ mnemonic: 'vssrl', kinds: 'u', forms: SHIFT, ...ROUNDS, ...onIntegers(scaledShift),
      summary: 'Shifts right, rounding.' }),
  ],
};
