import { testMistakes } from '../../../../../tools/tensor-checks';

const TYPES = {
  f32: 'fp32',
  f16: 'fp16',
  b16: 'bf16',
  f8: 'fp8e4m3',
  i32: 'int32',
  i16: 'int16',
  i8: 'int8',
  u8: 'uint8',
  i4: 'int4',
};
const DECLARATIONS = [
  'dim4 shape = {1, 70, 1, 32}, column = {1, 70, 1, 1}, pair = {1, 70, 1, 2};',
  ...Object.entries(TYPES).map(([name, type]) => `auto ${name} = tensor<${type}>(shape);`),
].join('\n');

testMistakes('bm1684x', DECLARATIONS, [
  ['tiu::add(i32, u8, u8)', 'error', 'unsupported-dtype', "'i32' (int32) from 'u8' (uint8)"],
  ['tiu::add(u8, i8, 1)', 'error', 'unsupported-dtype', 'Make the result signed'],
  ['tiu::sub(u8, u8, u8)', 'warning', 'unsupported-dtype', 'only a signed difference'],
  ['tiu::add(i8, i8, i8, -33, RM_UP, true)', 'error', 'invalid-argument', '-32 to 31 for shift'],
  ['tiu::mac(i16, i16, i8)', 'error', 'unsupported-dtype', "int8, uint8 for 'i16'"],
  ['tiu::max(i16, i16, i8)', 'error', 'unsupported-dtype', "'i8' is int8"],
  ['tiu::shift(i8, i8, i16, RM_UP)', 'error', 'unsupported-dtype', "takes int8 for 'i16'"],
  ['tiu::logical_shift(i8, i8, 1, RM_UP)', 'error', 'unsupported-dtype', 'view<uint8>()'],
  ['tiu::eq(i32, i8, i8, 1)', 'warning', 'unsupported-dtype', 'no result wider'],
  ['tiu::gt_select(i8, f32, 0, 1, 0)', 'error', 'unsupported-dtype', 'at least as wide'],
  [
    'tiu::gt_select(f32.sub_view(pair, dim4(0, 0, 0, 1)), f32, 0, 1, 0)',
    'error',
    'misaligned',
    'byte 4',
  ],
  ['tiu::cast(b16, f16)', 'error', 'unsupported-dtype', 'Cast to fp32 in between'],
  ['tiu::cast(f32, f32.view<fp16>(shape))', 'error', 'invalid-argument', 'in place'],
  ['tiu::cast(f16, f8)', 'error', 'unsupported-on-chip', 'BM1684X has no fp8e4m3'],
  ['tiu::fdiv(f32, f32, f32, 0)', 'error', 'invalid-argument', '1 to 4 for num_iter'],
  ['tiu::fscale(f32, f32, f32)', 'error', 'shape-mismatch', '[1, 70, 1, 1]'],
  ['tiu::fbias(f32, f32, f32.view(column))', 'warning', 'misaligned', 'TPU_COMPACT'],
  ['tiu::fadd_sqr(f32, 1, 2)', 'error', 'unsupported-on-chip', 'only on SG2380'],
  ['tiu::rq0(i8, i32, 1, 0, RM_HALF_UP, RM_UP)', 'error', 'invalid-argument', 'RM_HALF_UP'],
  ['tiu::rq1(i8, i16, i32.view(pair), RM_UP)', 'error', 'shape-mismatch', '3 words'],
  ['tiu::taylor(f32, f32, f32, 1)', 'error', 'invalid-argument', 'for len, not 1'],
  ['tiu::taylor(f32, f32, f32, 33)', 'error', 'shape-mismatch', 'sums 33 terms'],
  [
    'tiu::fvc_max(f32, f32.view(pair), f32.view(pair))',
    'error',
    'shape-mismatch',
    '[140, 70, 1, 2]',
  ],
  ['tiu::clz(u8, u8)', 'error', 'unsupported-on-chip', 'BM1690, SG2380'],
  ['tiu::fcot_base(f32, f32)', 'warning', 'not-modelled', 'use the wrapper fcot'],
  ['tiu::farccos_base(f32, f32)', 'warning', 'not-modelled', 'use the wrapper farccos'],
]);

testMistakes('bm1690', DECLARATIONS, [
  ['tiu::fadd(f32, f16, f16)', 'error', 'unsupported-dtype', "'f16' is fp16"],
  [
    'tiu::cast(i8.view(pair), i4.view(pair, dim4(0, 128, 0, 2)))',
    'error',
    'invalid-argument',
    'takes no strides',
  ],
  [
    'tiu::rq1(i8, i16, i32.view(dim4(1, 70, 1, 3)), RM_UP)',
    'warning',
    'shape-mismatch',
    'two words',
  ],
  ['tiu::dq2(f16, i8, i32, 64)', 'error', 'invalid-argument', 'divides the W'],
  ['tiu::smem_dist(f32, EXP)', 'error', 'out-of-bounds', 'a table has 64'],
  ['tiu::fmul_add(f32, f32, 2, f32)', 'error', 'unsupported-on-chip', 'later chips'],
  ['tiu::fmul_cast(f16, f32, 2)', 'error', 'unsupported-on-chip', 'later chips'],
  ['tiu::fexp_fuse(f32, f32, 0)', 'error', 'unsupported-on-chip', 'later chips'],
  ['tiu::clamp(f32, f32, 0, 6)', 'error', 'unsupported-on-chip', 'later chips'],
  ['tiu::reduce(f32, f32, ALL_REDUCE_MAX)', 'error', 'unsupported-on-chip', 'later chips'],
]);
