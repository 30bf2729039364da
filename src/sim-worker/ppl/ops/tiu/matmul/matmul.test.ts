// The products that no conformance case covers, against sums worked out by hand.
import {
  testChecks,
  testMistakes,
  type Check,
  type CheckedTensor,
} from '../../../../../../tools/tensor-checks';

// [[1, 2, 3], [4, 5, 6]] times [[1, -1], [0, 2], [-2, 1]] is [[-5, 6], [-8, 12]].
const LEFT = { n: [1, 2, 3, 4, 5, 6], t: [1, 4, 2, 5, 3, 6] };
const RIGHT = { n: [1, -1, 0, 2, -2, 1], t: [1, 0, -2, -1, 2, 1] };
const PRODUCT = [-5, 6, -8, 12];

function cube(
  code: string,
  [mode, input, output]: readonly [string, string, string],
  expected: number[],
  others: Record<string, CheckedTensor> = {},
): Check {
  const [isLeftTurned, isRightTurned] = [mode[0] === 't', mode[1] === 't'];
  return {
    name: `${code} on ${input}`,
    tensors: {
      l: {
        type: input,
        shape: isLeftTurned ? [1, 3, 1, 2] : [1, 2, 1, 3],
        given: isLeftTurned ? LEFT.t : LEFT.n,
      },
      r: {
        type: input,
        shape: isRightTurned ? [1, 2, 1, 3] : [1, 3, 1, 2],
        given: isRightTurned ? RIGHT.t : RIGHT.n,
      },
      y: { type: output, shape: [1, 2, 1, 2], given: [100, 100, 100, 100], expected },
      ...others,
    },
    code: `${code};`,
  };
}

const row = (type: string, [a, b]: number[]): CheckedTensor => ({
  type,
  shape: [1, 2, 1, 2],
  given: [a, b, a, b],
});
const column = (type: string, given: number[]): CheckedTensor => ({
  type,
  shape: [1, 2, 1, given.length / 2],
  layout: 'TPU_COMPACT',
  given,
});
const HALF = ['nn', 'fp16', 'fp32'] as const;
const ACCUMULATED = PRODUCT.map((value) => value + 100);

testChecks('bm1690', [
  cube('tiu::fmm2(y, l, r, true, true)', HALF, ACCUMULATED),
  cube('tiu::fmm2(y, l, r, true, 0)', HALF, ACCUMULATED),
  cube(
    'tiu::fmm2(y, l, r, false, true, false, false, true, DT_FP32)',
    ['nt', 'bf16', 'fp32'],
    ACCUMULATED,
  ),
  cube('tiu::fmm2(y, l, r, false, false, true, false, true)', HALF, [0, 6, 0, 12]),
  cube('tiu::fmm2(y, l, r, nullptr)', ['nn', 'fp32', 'fp32'], PRODUCT),
  cube('tiu::fmm2(y, l, r)', ['nn', 'tf32', 'fp32'], PRODUCT),
  cube('tiu::fmm2_nt(y, l, r)', ['nt', 'fp8e4m3', 'bf16'], PRODUCT),
  cube('tiu::fmm2(y, l, r, 0, 1, 0)', ['nt', 'fp16', 'fp32'], PRODUCT),
  cube('tiu::mm2(y, l, r, 0, 1, 0)', ['nt', 'int8', 'int32'], PRODUCT),
  cube(
    'tensor<fp32> t(y_shape); tiu::fill(t, 100); tiu::fmm2(t.view<fp16>(y_shape), l, r, true, DT_FP16); tiu::move(y, t.view<fp16>(y_shape))',
    ['nn', 'fp16', 'fp16'],
    ACCUMULATED,
  ),
  cube('tiu::fmm2(y, 2.f, r)', HALF, [-2, 4, -2, 4]),
  cube('tiu::fmm2(y, l, 30000, true)', ['nn', 'fp16', 'fp16'], [65504, 65504, 65504, 65504]),
  cube('tiu::fmm2(y, l, r, b, true, DT_FP32, false)', HALF, ACCUMULATED, {
    b: row('fp32', [10, 20]),
  }),
  cube('tiu::fmm2(y, l, r, b, true, true, true)', ['tt', 'fp16', 'fp32'], [5, 2, 26, 32], {
    b: column('fp32', [10, 20]),
  }),
  cube('tiu::fmm2_nn(y, l, r, b, false, DT_FP32, true, false, nullptr)', HALF, [1, 26, 0, 32], {
    b: row('fp32', [6, 20]),
  }),
  cube(
    'tensor<fp32> t(y_shape); tiu::fill(t, 100); tiu::fmm2(t, l, r, true, DT_FP16); tiu::move(y, t.view<fp16>(y_shape))',
    ['nn', 'fp16', 'fp16'],
    ACCUMULATED,
  ),
  cube(
    'tensor<fp32> t; tiu::fmm2_tt(t, l, r); tiu::move(y, t)',
    ['tt', 'fp16', 'fp32'],
    [-5, -8, 6, 12],
  ),
  cube('tiu::mm2_nn(y, l, r, true, false, RM_HALF_UP)', ['nn', 'int8', 'int32'], ACCUMULATED),
  cube('tiu::mm2(y, l, 3)', ['nn', 'int8', 'int32'], [18, 18, 45, 45]),
  cube(
    'tiu::mm2(y, l, r, b, 1, false, true, false, false, DT_INT32, true, true)',
    ['nt', 'int8', 'int32'],
    [9, 30, 0, 27],
    { b: row('int32', [20, 30]) },
  ),
  cube(
    'tiu::mm2(y, l, r, z, true, true, true, false, DT_INT32)',
    ['tt', 'int8', 'int32'],
    [-11, -23, 12, 27],
    { z: column('int8', [1, -1]) },
  ),
  cube(
    'tiu::mm2_nt(y, l, r, nullptr, false, DT_INT8, false, 0, nullptr, 45, -1, 3, true, RM_HALF_UP)',
    ['nt', 'int8', 'int8'],
    [-109, 127, -127, 127],
  ),
  cube(
    'tiu::mm2_tt(y, l, r, nullptr, false, DT_INT16, false, 0, q, 0, 0, 0, false, RM_DOWN)',
    ['tt', 'int8', 'int16'],
    [-1, -5, 12, 24],
    {
      q: column('int32', [3, 7 * 65536 + 0xff, 2, 0]),
    },
  ),
  {
    name: 'mm2 on 4-bit integers, low nibble first',
    tensors: {
      l: { type: 'uint8', given: [0xf2] },
      r: { type: 'uint8', given: [0x73] },
      y: { type: 'int32', expected: [2 * 3 - 7] },
    },
    code: 'tiu::mm2_nt(y, l.view<int4>(), r.view<int4>());',
  },
]);

function vector(code: string, input: string, output: string, expected: number[]): Check {
  return {
    name: code,
    tensors: {
      l: { type: input, shape: [2, 3, 1, 1], given: LEFT.n },
      r: { type: input, shape: [3, 1, 1, 2], given: RIGHT.n },
      rt: { type: input, shape: [2, 1, 1, 3], given: RIGHT.t },
      b: { type: output, shape: [1, 1, 1, 2], given: [10, 20] },
      y: { type: output, shape: [2, 1, 1, 2], given: [100, 100, 100, 100], expected },
    },
    code: `tiu::${code};`,
  };
}

testChecks('bm1688', [
  vector('fmm(y, l, r, b, true)', 'fp32', 'fp32', [105, 126, 102, 132]),
  vector('fmm(y, 2.f, r, false)', 'fp32', 'fp32', [-2, 4, -2, 4]),
  vector('fmm(y, l, rt, false, true, false)', 'fp32', 'fp32', PRODUCT),
  vector('mm(y, l, r, 1, RM_DOWN)', 'int16', 'int32', [-3, 3, -4, 6]),
  vector('mm(y, 3, r)', 'int8', 'int32', [-3, 6, -3, 6]),
  vector('mm(y, l, r, false, false, true, 1, 2, false)', 'int8', 'int16', [49, 52, 48, 53]),
]);

testMistakes(
  'bm1684x',
  `dim4 wide = {1, 70, 1, 96}, square = {1, 70, 1, 70};
  tensor<fp16> a(wide), b(wide), s(square);
  tensor<fp32> y(square);
  tensor<int8> q(square);
  tensor<int32> z(square);`,
  [
    ['tiu::fmm2(y, a, b)', 'error', 'shape-mismatch', 'would fit tiu::fmm2_nt'],
    ['tiu::fmm2(y, s, s, true, false, false)', 'error', 'invalid-argument', 'only the left matrix'],
    ['tiu::fmm2(y, y, y)', 'error', 'unsupported-dtype', 'tiu::fmm,'],
    ['tiu::fmm2_nt(y, a, b, true)', 'warning', 'unsupported-on-chip', 'cannot accumulate'],
    [
      'tiu::fmm2(y, a.sub_view(dim4(1, 70, 1, 32), dim4()), s.view(dim4(1, 32, 1, 70)))',
      'warning',
      'misaligned',
      'takes no strides',
    ],
    ['tiu::fmm2(y, s, s, y.view(dim4(1, 1, 1, 8)))', 'error', 'shape-mismatch', 'load_broadcast'],
    ['tiu::mm2(z, q, q, 300, false, DT_INT32)', 'warning', 'invalid-argument', '300 acts as 44'],
    ['tiu::mm2(q, q, q)', 'error', 'unsupported-dtype', 'tiu::rq1'],
    ['tiu::mm2_nt(z, q.view<int4>(), q.view<int4>())', 'error', 'unsupported-on-chip', 'no int4'],
    ['tiu::fmm(y, y, y, false)', 'error', 'shape-mismatch', 'use tiu::fmm2'],
    ['tiu::fmm2_dq2_nt(y, a, q, b, 32, false)', 'error', 'unsupported-on-chip', 'later chips'],
  ],
);
