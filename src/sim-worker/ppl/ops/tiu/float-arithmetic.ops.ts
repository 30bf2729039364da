import { fp32FromBits, fp32ToBits } from '../../../chip/codec';
import { bytesOf } from '../../../chip/dtype';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { SimdForm } from '../simd/pointwise';
import { requireRange, requireSameType, requireType } from '../support/checks';
import { rounderOf, saturateFloat } from '../support/floats';
import { arithmeticOperands, emitElementwise, type PointwiseOperands } from '../support/pointwise';
import { FLOATS } from '../support/types';

const round32 = rounderOf('fp32');

/** Operands share one type, except that fp8 may widen to the type of the others. */
function floatOperands(call: Call, ...inputNames: string[]): PointwiseOperands {
  const operands = arithmeticOperands(call, inputNames);
  const { dst, tensors } = operands;
  for (const source of tensors) requireType(call, source, FLOATS);
  const wide = tensors.filter(({ dtype }) => bytesOf(dtype) > 1);
  const isMixed = wide.length < tensors.length;
  if (!(isMixed && dst.dtype === 'fp32')) requireSameType(call, dst, ...wide);
  return operands;
}

function binary(
  name: string,
  summary: string,
  op: SimdForm['op'],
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
      const saturates = call.bool('saturation');
      emitElementwise(
        call,
        operands,
        { simd: { op, saturates } },
        saturates ? saturating : compute,
      );
    },
  };
}

/** Newton's method from the classic integer estimate, as the chip does it, in fp32. */
function reciprocalSquareRoot(x: number, iterations: number): number {
  let y = fp32FromBits(0x5f3759df - (fp32ToBits(x) >>> 1));
  for (let i = 0; i < iterations; i++) {
    y = round32(y * round32(1.5 - round32(round32(round32(0.5 * x) * y) * y)));
  }
  return y;
}

function rootInverse(x: number, iterations: number): number {
  return x < 0 ? 0 : reciprocalSquareRoot(x, iterations);
}

/** The chips with 16-byte EUs need no select after the root instruction. */
function rootPasses(call: Call): number {
  return call.chip.euBytes === 16 ? 30 : 32;
}

function divide(a: number, b: number, iterations: number): number {
  if (b === 0) return a / b;
  const y = reciprocalSquareRoot(Math.abs(b), iterations);
  return round32(a * (Math.sign(b) * round32(y * y)));
}

function iterationsOf(call: Call, fewest = 1): number {
  const iterations = call.int('num_iter');
  requireRange(call, 'num_iter', iterations, fewest, 4);
  return Math.max(iterations, 1);
}

const add = binary('tiu::fadd', 'Adds floats, element by element.', 'add', (a, b) => a + b);

export const operations: Operation[] = [
  add,
  { ...add, name: 'tiu::fp_add' },
  binary('tiu::fsub', 'Subtracts floats, element by element.', 'subtract', (a, b) => a - b),
  binary('tiu::fmul', 'Multiplies floats, element by element.', 'multiply', (a, b) => a * b),
  {
    name: 'tiu::fsub_abs',
    summary: 'Takes the distance between each pair of floats.',
    types: FLOATS,
    forms: ['tensor dst, tensor src0, tensor|scalar src1'],
    issue(call) {
      emitElementwise(call, floatOperands(call, 'src0', 'src1'), {}, (a, b) =>
        a > b ? a - b : b - a,
      );
    },
  },
  {
    name: 'tiu::fmac',
    summary: 'Adds products to `dst`, rounding each product and then each sum.',
    types: ['fp32'],
    forms: ['tensor dst, tensor src0, tensor|scalar src1'],
    issue(call) {
      const operands = floatOperands(call, 'src0', 'src1', 'dst');
      const cost = { opsPerElement: 2, freeInPlace: true };
      emitElementwise(call, operands, cost, (a, b, sum) => sum + round32(a * b));
    },
  },
  {
    name: 'tiu::fdiv',
    summary: "Divides floats by Newton's method, so even exact quotients may be a few ulp off.",
    types: FLOATS,
    forms: [
      'tensor dst, tensor src0, tensor|scalar src1, int num_iter = 3',
      'tensor dst, scalar src0, tensor src1, int num_iter = 3',
    ],
    issue(call) {
      const iterations = iterationsOf(call, call.chip.id === 'bm1690' ? 0 : 1);
      const cost = {
        passes: 8 * iterations + 7,
        freeInPlace: true,
        simd: { op: 'divide', iterations },
      } as const;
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
      const cost = {
        passes: rootPasses(call),
        simd: { op: 'rootInverse', iterations },
        freeInPlace: true,
        kind: 'specialFunction',
      } as const;
      emitElementwise(call, floatOperands(call, 'src'), cost, (x) => rootInverse(x, iterations));
    },
  },
  {
    name: 'tiu::fsqrt',
    summary: 'Takes the square root as x times its reciprocal square root, and 0 for 0.',
    types: FLOATS,
    forms: ['tensor dst, tensor src, int num_iter = 3'],
    issue(call) {
      const iterations = iterationsOf(call);
      const cost = {
        passes: rootPasses(call) + 6,
        freeInPlace: true,
        kind: 'specialFunction',
      } as const;
      emitElementwise(call, floatOperands(call, 'src'), cost, (x) =>
        x === 0 ? 0 : x * rootInverse(x, iterations),
      );
    },
  },
];
