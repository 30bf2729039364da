import { fp32FromBits, fp32ToBits } from '../../../chip/codec';
import { bytesOf } from '../../../chip/dtype';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { requireRange, requireSameType } from '../support/checks';
import { rounderOf, saturateFloat } from '../support/floats';
import { emitElementwise, pointwiseOperands, type PointwiseOperands } from '../support/pointwise';
import { FLOATS, NUMBERS } from '../support/types';

const round32 = rounderOf('fp32');

function floatOperands(call: Call, ...inputNames: string[]): PointwiseOperands {
  const operands = pointwiseOperands(call, inputNames);
  const { dst, tensors } = operands;
  // fp8 may widen into the result.
  const widens = tensors.every(({ dtype }) => FLOATS.includes(dtype) && bytesOf(dtype) === 1);
  if (!widens) requireSameType(call, dst, ...tensors);
  return operands;
}

function binary(
  name: string,
  summary: string,
  compute: (a: number, b: number) => number,
): Operation {
  return {
    name,
    summary,
    types: FLOATS,
    forms: [
      'tensor dst, tensor src0, tensor|scalar src1, bool saturation = false',
      'tensor dst, scalar src0, tensor src1, bool saturation = false',
    ],
    issue(call) {
      const operands = floatOperands(call, 'src0', 'src1');
      const { dtype } = operands.dst;
      const saturating = (a: number, b: number): number => saturateFloat(compute(a, b), dtype);
      emitElementwise(call, operands, {}, call.bool('saturation') ? saturating : compute);
    },
  };
}

function extreme(name: string, summary: string, pick: (a: number, b: number) => number): Operation {
  return {
    name,
    summary,
    types: NUMBERS,
    forms: ['tensor dst, tensor src0, tensor|scalar src1'],
    issue(call) {
      const operands = pointwiseOperands(call, ['src0', 'src1']);
      requireSameType(call, operands.dst, ...operands.tensors);
      emitElementwise(call, operands, {}, pick);
    },
  };
}

/** Newton's method from the classic integer estimate, as the chip does it, in fp32. */
export function reciprocalSquareRoot(x: number, iterations: number): number {
  let y = fp32FromBits(0x5f3759df - (fp32ToBits(x) >>> 1));
  for (let i = 0; i < iterations; i++) {
    y = round32(y * round32(1.5 - round32(round32(round32(0.5 * x) * y) * y)));
  }
  return y;
}

function divide(a: number, b: number, iterations: number): number {
  if (b === 0) return a / b;
  const y = reciprocalSquareRoot(Math.abs(b), iterations);
  return round32(a * (Math.sign(b) * round32(y * y)));
}

function iterationsOf(call: Call): number {
  const iterations = call.int('num_iter');
  requireRange(call, 'num_iter', iterations, 1, 4);
  return iterations;
}

const add = binary('tiu::fadd', 'Adds floats, element by element.', (a, b) => a + b);
const larger = (a: number, b: number): number => (a > b ? a : b);
const smaller = (a: number, b: number): number => (a >= b ? b : a);

export const operations: Operation[] = [
  add,
  { ...add, name: 'tiu::fp_add' },
  binary('tiu::fsub', 'Subtracts floats, element by element.', (a, b) => a - b),
  binary('tiu::fmul', 'Multiplies floats, element by element.', (a, b) => a * b),
  ...['tiu::fmax', 'tiu::max'].map((name) =>
    extreme(name, 'Takes the larger of each pair of elements.', larger),
  ),
  ...['tiu::fmin', 'tiu::min'].map((name) =>
    extreme(name, 'Takes the smaller of each pair of elements.', smaller),
  ),
  {
    name: 'tiu::fdiv',
    summary: "Divides floats by Newton's method, so even exact quotients may be a few ulp off.",
    types: FLOATS,
    forms: [
      'tensor dst, tensor src0, tensor|scalar src1, int num_iter = 3',
      'tensor dst, scalar src0, tensor src1, int num_iter = 3',
    ],
    issue(call) {
      const iterations = iterationsOf(call);
      const cost = { passes: 8 * iterations + 7, freeInPlace: true };
      emitElementwise(call, floatOperands(call, 'src0', 'src1'), cost, (a, b) =>
        divide(a, b, iterations),
      );
    },
  },
  {
    name: 'tiu::frsqrt',
    summary: "Takes the reciprocal square root by Newton's method.",
    types: FLOATS,
    forms: ['tensor dst, tensor src, int num_iter = 3'],
    issue(call) {
      const iterations = iterationsOf(call);
      const cost = { passes: call.chip.euBytes === 16 ? 30 : 32, freeInPlace: true };
      emitElementwise(call, floatOperands(call, 'src'), cost, (x) =>
        x < 0 ? 0 : reciprocalSquareRoot(x, iterations),
      );
    },
  },
];
