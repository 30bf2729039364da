// The vector instructions and types that no conformance case covers. Expected values are worked
// out from the manual's formulae, or come from the JavaScript engine's own mathematics.
import { testChecks, type Check } from '../../../../../tools/tensor-checks';

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function unary(
  code: string,
  type: string,
  given: number[],
  expected: number[],
  resultType = type,
): Check {
  return {
    name: `${code} on ${type}`,
    tensors: { x: { type, given }, y: { type: resultType, expected } },
    code: `tiu::${code};`,
  };
}

function approximates(code: string, given: number[], reference: (x: number) => number): Check {
  return { ...unary(code, 'fp32', given, given.map(reference)), tolerance: 1e-6 };
}

function ofSquare(name: string, reference: (t: number) => number): Check {
  return approximates(`${name}(y, x)`, [0.0025, 0.01, 0.0625], (u) => reference(Math.sqrt(u)));
}

const BITS: Check[] = [
  unary('clz(y, x)', 'int16', [0, 1, 255, -1, 0x4000], [16, 15, 8, 0, 1], 'uint8'),
  unary('clz(y, x)', 'uint32', [0, 1, 2 ** 31], [32, 31, 0]),
  unary('clo(y, x)', 'uint8', [0, 0x80, 0xf1, 0xff], [0, 1, 4, 8]),
  unary('clz(y, uint16(3))', 'uint8', [0], [14]),
  unary('circular_shift(y, x, 4, RM_DOWN)', 'uint16', [0x1234, 0xf001], [0x2341, 0x001f]),
  unary('circular_shift(y, x, -1, RM_DOWN)', 'int8', [1, -2], [-128, 127]),
  unary('circular_shift(y, x, 0, RM_DOWN)', 'uint32', [0x80000001], [0x80000001]),
  unary('circular_shift(y, uint8(0x81), x, RM_DOWN)', 'int8', [1, -1], [0x03, 0xc0], 'uint8'),
  unary('logical_shift(y, x, -4, RM_DOWN)', 'int16', [-1, 256], [0x0fff, 16]),
  unary('shift(y, x, x, RM_DOWN)', 'int32', [3, 5000, -5000], [24, 0, -1]),
  unary('bitwise_not(y, 5)', 'int8', [0], [-6]),
  unary('bitwise_or(y, x, 0x8000)', 'fp16', [1.5, -2], [-1.5, -2]),
  unary('abs(y, -7)', 'int16', [0], [7]),
  unary('fabs(y, -2.5)', 'bf16', [0], [2.5]),
  unary(
    'norm(y, x)',
    'fp32',
    [1, 1.5, -1.5, 0, Infinity, NaN],
    [127, 128, 127, 0, 255, 256],
    'int32',
  ),
];

const SERIES: Check[] = [
  approximates('fexp(y, x)', [-3, 0, 10], Math.exp),
  approximates('flog(y, x)', [1e-30, 0.7, 1, 1.9, 1e30], Math.log),
  {
    ...approximates('flogx', [0.01, 1, 1000], Math.log10),
    code: 'tensor<fp32> work, coeff; tiu::flogx(y, x, work, coeff, 10);',
  },
  approximates('flog_base(y, x)', [-0.33, 0, 0.33], Math.log1p),
  ofSquare('fsin_base', (t) => Math.sin(2 * Math.PI * t) / t),
  ofSquare('fcos_base', (t) => Math.cos(2 * Math.PI * t)),
  ofSquare('ftan_base', (t) => Math.tan(Math.PI * t) / t),
  ofSquare('farcsin_base', (t) => Math.asin(t) / t),
  // erfc(0) is 1, and tables give erfc(2) as 0.004677734981.
  approximates('ferf_base(y, x)', [1, 0.5], (t) =>
    t === 1 ? 0 : Math.log(0.004677734981 / t) + 4,
  ),
  {
    name: 'load_coeff feeds taylor on every lane',
    tensors: {
      x: { type: 'fp32', shape: [1, 70, 1, 1], given: range(70).map((c) => c / 70) },
      y: { type: 'fp32', shape: [1, 70, 1, 1], expected: range(70).map((c) => Math.exp(c / 70)) },
    },
    code: 'auto coeff = tensor<fp32>(dim4(1, 1, 1, 32)); tiu::load_coeff(coeff, EXP); tiu::taylor(y, x, coeff, 12);',
    tolerance: 1e-6,
  },
  {
    name: 'the tables in SMEM, and sequences',
    tensors: {
      serial: { type: 'int32', expected: range(64) },
      copies: { type: 'fp16', shape: [1, 2, 1, 3], expected: [0, 1, -0.5, 0, 1, -0.5] },
      dealt: { type: 'fp32', shape: [1, 3, 1, 1], expected: [1, 1, 0.5] },
      sequence: { type: 'int32', shape: [1, 2, 1, 3], expected: [-4, -1, 2, -4, -1, 2] },
    },
    code: `tiu::load_coeff(serial, SERIAL_NUMBER); tiu::smem_bcast(copies, LOG);
      tiu::smem_dist(dealt, EXP); tiu::arange_broadcast(sequence, -4, 3, 3);`,
  },
];

const pack = (high: number, low: number): number => high * 0x10000 + low;

const QUANTIZERS: Check[] = [
  {
    name: 'rq1 and dq1 with two words a channel',
    tensors: {
      x: { type: 'int16', shape: [1, 2, 1, 2], given: [10, 1000, 10, -7] },
      rq: { type: 'int32', shape: [1, 2, 1, 2], given: [3, pack(-5, 0xff), -2, pack(7, 1)] },
      dq: { type: 'int32', shape: [1, 2, 1, 2], given: [4, pack(-3, 0xff), -1, pack(100, 2)] },
      narrow: { type: 'int8', shape: [1, 2, 1, 2], expected: [10, 127, -33, 35] },
      wide: { type: 'int32', shape: [1, 2, 1, 2], expected: [-9, -1494, 4400, -2400] },
    },
    code: 'tiu::rq1(narrow, x, rq, RM_HALF_UP); tiu::dq1(wide, x, dq, RM_HALF_UP);',
  },
  {
    name: 'dq2 of 4-bit groups',
    tensors: {
      // Each byte holds 1 in its low half, which comes first, and 9 in its high half.
      x: { type: 'uint8', given: Array(32).fill(0x91) },
      // In fp16, 8 is 0x4800, 0.5 is 0x3800, 1 is 0x3c00 and -2 is 0xc000.
      words: {
        type: 'uint32',
        layout: 'TPU_COMPACT',
        given: [pack(0x3800, 0x4800), pack(0xc000, 0x3c00)],
      },
      y: {
        type: 'fp16',
        expected: [...Array(16).fill([-3.5, 0.5]), ...Array(16).fill([-0, -16])].flat(),
      },
    },
    code: 'tiu::dq2(y, x.view<uint4>(), words, 32);',
  },
  {
    name: 'rq1 saturates to int4',
    tensors: {
      x: { type: 'int32', given: [-100, -4, 6, 100] },
      y: { type: 'int8', expected: [-8, -2, 3, 7] },
    },
    code: 'tensor<int4> q; tiu::rq1(q, x, 1, -1, 0, RM_DOWN); tiu::cast(y, q);',
  },
];

const TYPES: Check[] = [
  {
    name: 'fp8 rounds to its own type, or widens',
    tensors: {
      x: { type: 'fp8e4m3', given: [1.125, 448] },
      same: { type: 'fp8e4m3', expected: [1.25, 448] },
      wide: { type: 'fp32', expected: [1.265625, 200704] },
      mixed: { type: 'fp16', given: [0.0625, 1], expected: [1.1875, 449] },
    },
    code: 'tiu::fmul(same, x, x, true); tiu::fmul(wide, x, x); tiu::fadd(mixed, x, mixed);',
  },
  {
    name: 'tf32 keeps 10 bits of the mantissa, and fp20 11',
    tensors: {
      x: { type: 'fp32', given: [1 + 2 ** -10 + 2 ** -11 + 2 ** -12] },
      y: { type: 'fp32', expected: [1 + 2 ** -10] },
      z: { type: 'fp32', expected: [1 + 2 ** -10 + 2 ** -11] },
    },
    code: `tensor<tf32> t; tiu::cast(t, x, RM_DOWN); tiu::cast(y, t);
      tensor<fp20> f; tiu::cast(f, x, RM_DOWN); tiu::cast(z, f);`,
  },
  unary('cast(y, x)', 'fp16', [1 + 2 ** -10, 3], [1, 3], 'bf16'),
  unary('sub(y, 1, x)', 'uint8', [0, 1, 2], [1, 0, 255]),
  unary('add(y, x, 2.9)', 'uint8', [255], [257], 'int32'),
  unary('mul(y, x, __builtin_nanf(""))', 'int32', [7], [0]),
  unary('eq(y, x, 2, 1)', 'fp16', [2, 3], [1, 0], 'int32'),
  unary('gt_select(y, 2, x, 10, x)', 'int16', [1, 2, 3], [10, 2, 3]),
  unary('fscale(y, x, 2, 0.5)', 'fp16', [1, -3], [2.5, -5.5]),
  unary('fill(y, tiu::scalar_cast<fp16>(1.0009f, RM_TOWARDS_ZERO))', 'fp16', [0], [1]),
  unary('fill(y, tiu::scalar_cast<int8>(-300.5f, RM_UP))', 'int32', [0], [-128]),
  {
    name: 'mac with the constant first, and on 4-bit integers',
    tensors: {
      x: { type: 'int8', given: [-8, 7] },
      y: { type: 'int16', given: [100, 100], expected: [76, 121] },
      z: { type: 'int8', given: [100, 1], expected: [127, 50] },
    },
    code: 'tiu::mac(y, 3, x, RM_DOWN); tensor<int4> q; tiu::cast(q, x); tiu::mac(z, q, q);',
  },
  {
    name: 'a select compares with one value for each channel',
    tensors: {
      x: { type: 'fp32', shape: [1, 2, 1, 2], given: [1, 5, 1, 5], expected: [0, 5, 1, 5] },
      limit: { type: 'fp32', shape: [1, 2, 1, 1], layout: 'TPU_COMPACT', given: [3, 0] },
    },
    code: 'tiu::lt_select(x, x, limit, 0, x);',
  },
];

testChecks('bm1690', [...BITS, ...SERIES, ...QUANTIZERS, ...TYPES]);
testChecks('sg2380', [
  unary('fadd_sqr(y, 2, x)', 'fp32', [1], [9]),
  unary('fsub_sqr(y, 2, 0.5)', 'bf16', [0], [2.25]),
]);
