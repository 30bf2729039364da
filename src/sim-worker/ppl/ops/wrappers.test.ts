// The wrappers against the JavaScript engine's own mathematics, in all three float types.
import { testChecks, type Check } from '../../../../tools/tensor-checks';

const TOLERANCES = { fp32: 5e-6, fp16: 8e-3, bf16: 5e-2 };
// Every input is exact in bf16, and so in the other types.
const SIGNED = [-4, -2.5, -1, -0.375, 0, 0.125, 0.75, 1.25, 3, 5];
const POSITIVE = [2 ** -12, 0.09375, 0.625, 1, 1.3125, 1.375, 7, 100, 30208];
const INSIDE_ONE = [-0.9375, -0.5, -0.25, 0, 0.0625, 0.53125, 0.875];
const ANGLES = [-2.5, -1.125, -0.5, 0.25, 0.875, 1, 2.25, 3.75];
const EXTREMES = [-16384, -100, -20, 20, 100, 16384];

const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/** By Simpson's rule on its definition. */
function erf(x: number): number {
  const steps = 2000;
  const width = (Math.sign(x) * Math.min(Math.abs(x), 6)) / steps;
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    sum += (i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * Math.exp(-((i * width) ** 2));
  }
  return ((sum * width) / 3) * (2 / Math.sqrt(Math.PI));
}

/** The start of a call, its inputs, and the function that it stands for. */
const FUNCTIONS: [string, number[], (x: number) => number][] = [
  ['fexp(y, y', [...SIGNED, -10000, -65024, -Infinity], Math.exp],
  ['flog(y, y', [...POSITIVE, 0], Math.log],
  ['flogx(y, y, 2', POSITIVE, Math.log2],
  ['pow_f32(y, y, 0.5', [...POSITIVE, 0], Math.sqrt],
  ['pow_f32(y, 2, y', SIGNED, (x) => 2 ** x],
  ['pow_f32(y, y, y', [0.25, 1, 1.5, 2, 3], (x) => x ** x],
  ['fsqrt(y, y', [...POSITIVE, 0], Math.sqrt],
  ['fsin(y, y', SIGNED, Math.sin],
  ['fcos(y, y', SIGNED, Math.cos],
  ['ftan(y, y', [...ANGLES, 0], Math.tan],
  ['fcot(y, y', ANGLES, (x) => 1 / Math.tan(x)],
  ['farcsin(y, y', [...INSIDE_ONE, -1, 1], Math.asin],
  ['farccos(y, y', [...INSIDE_ONE, -1, 1], Math.acos],
  ['sinh_fp32(y, y', SIGNED, Math.sinh],
  ['cosh_fp32(y, y', SIGNED, Math.cosh],
  ['tanh_fp32(y, y', [...SIGNED, ...EXTREMES], Math.tanh],
  ['arcsinh_fp32(y, y', [...SIGNED, -100], Math.asinh],
  ['arccosh_fp32(y, y', [1, 1.25, 3, 100], Math.acosh],
  ['arctanh_fp32(y, y', INSIDE_ONE, Math.atanh],
  ['ferf(y, y', [...SIGNED, ...EXTREMES], erf],
  ['sigmoid_fp32(y, y', [...SIGNED, ...EXTREMES], (x) => 1 / (1 + Math.exp(-x))],
  ['softsign_fp32(y, y', SIGNED, (x) => x / (1 + Math.abs(x))],
  ['softplus_f32(y, y, 2', [...SIGNED, ...EXTREMES], (x) => softplus(2 * x) / 2],
  ['mish_f32(y, y', [...SIGNED, -20, 20, 100], (x) => x * Math.tanh(softplus(x))],
];

// In place, and with a block larger than the tensor, as on the last tile of a loop.
const functionChecks = Object.entries(TOLERANCES).flatMap(([type, tolerance]) =>
  FUNCTIONS.map(([start, given, reference]): Check => ({
    name: `${start}) in ${type}`,
    tensors: { y: { type, given, expected: given.map(reference) } },
    code: `dim4 block = {1, 70, 1, 40}; ${start}, &block, &y_shape);`,
    tolerance,
  })),
);

function meanCheck(mode: number, expected: number[]): Check {
  const twice = (values: number[]): number[] => [...values, ...values.map((x) => 2 * x)];
  return {
    name: `fp_avg_pool_2d_count_include_padding in mode ${mode}`,
    tensors: {
      x: { type: 'fp32', shape: [1, 2, 2, 2], given: twice([4, 8, 12, 16]) },
      y: { type: 'fp32', shape: [1, 2, 2, 2], expected: twice(expected) },
    },
    code: `dim2 kernel = {2, 2}, ones = {1, 1}; padding_t pad = {1, 0, 1, 0};
      fp_avg_pool_2d_count_include_padding(y, x, &y_shape, &x_shape, &kernel, &pad, &ones, &ones, ${mode});`,
    tolerance: 1e-6,
  };
}

testChecks('bm1684x', [
  ...functionChecks,
  meanCheck(0, [1, 3, 4, 10]),
  meanCheck(1, [4, 6, 8, 10]),
  {
    name: "flog outside its range gives what the vendor's emulator does",
    tensors: {
      y: {
        type: 'fp32',
        given: [-3, NaN, 1e-40, 1.2e38, 3e38, Infinity],
        expected: [-87.34, -87.34, -Infinity, 84.7, -Infinity, -Infinity],
      },
    },
    code: 'flog(y, y, &y_shape, &y_shape);',
    tolerance: 1e-3,
  },
  {
    name: 'sign_mul',
    tensors: {
      x: { type: 'bf16', given: [-2, 3, -0.5, 0] },
      y: { type: 'bf16', given: [5, 6, -7, 8], expected: [-5, 6, 7, 8] },
    },
    code: 'tensor<bf16> tmp; sign_mul(y, x, y, tmp);',
  },
  {
    name: 'prelu in place, and on integers',
    tensors: {
      x: { type: 'fp16', given: [-8, 3], expected: [-2, 3] },
      p: { type: 'int8', given: [-100, -3, 5] },
      q: { type: 'int8', expected: [-128, -6, 5] },
    },
    code: 'prelu(x, x, 0.25f); prelu(q, p, 2.9f);',
  },
  {
    name: 'arange_broadcast into a column, on more channels than lanes',
    tensors: {
      y: { type: 'uint32', shape: [1, 70, 3, 1], expected: Array(70).fill([10, 8, 6]).flat() },
    },
    code: 'arange_broadcast(y, 70, 10, -2, 3);',
  },
]);
