import type { Operation } from '../../issue/operation';
import { requireSameType } from '../support/checks';
import { rounderOf } from '../support/floats';
import { emitElementwise, pointwiseOperands } from '../support/pointwise';
import { FLOATS } from '../support/types';

const TAYLOR_TERMS = 16;
const round32 = rounderOf('fp32');

function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

const EXP_COEFFICIENTS = Array.from({ length: TAYLOR_TERMS }, (_, k) =>
  Math.fround(1 / factorial(k)),
);

/** Splits off a power of two, and sums the series for the rest in fp32. */
function exponential(input: number): number {
  if (Number.isNaN(input)) return 0;
  const x = Math.min(Math.max(input, -103), 88);
  const k = Math.round(x * Math.LOG2E);
  const rest = Math.fround(x - k * Math.LN2);
  const series = EXP_COEFFICIENTS.reduceRight((sum, term) =>
    Math.fround(Math.fround(sum * rest) + term),
  );
  return round32(series * 2 ** k);
}

export const operations: Operation[] = [
  {
    name: 'tiu::fexp_base',
    summary: 'Takes e to the power of each element, held to the range from -103 to 88.',
    types: FLOATS,
    forms: ['tensor dst, tensor src'],
    issue(call) {
      const operands = pointwiseOperands(call, ['src']);
      requireSameType(call, operands.dst, ...operands.tensors);
      emitElementwise(
        call,
        operands,
        { passes: call.chip.euBytes === 16 ? 27.5 : 38.5, freeInPlace: true },
        exponential,
      );
    },
  },
];
