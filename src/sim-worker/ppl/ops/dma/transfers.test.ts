// The transfers that no conformance case covers. Expected values are worked out by hand from the
// manual's formulae.
import { testChecks, testMistakes, type Check } from '../../../../../tools/tensor-checks';

const range = (count: number, from = 0): number[] =>
  Array.from({ length: count }, (_, i) => from + i);

/** The buffer behind a checked tensor. */
const far = (name: string, type = 'int32'): string =>
  `gtensor<${type}>(${name}_shape, GLOBAL, p_${name})`;

type Shape = readonly [number, number, number, number];

/** `statement` fills `y`, or its buffer, from `x`, which counts up from 0. */
function moves(statement: string, from: Shape, to: Shape, expected: number[]): Check {
  const given = range(from.reduce((a, b) => a * b));
  const writesBuffer = /^[\w:]+\((gtensor|p_y)/.test(statement);
  return {
    name: statement,
    tensors: {
      x: { type: 'int32', shape: from, given },
      y: { type: 'int32', shape: to, expected },
    },
    code: `${statement};${writesBuffer ? `dma::load(y, ${far('y')});` : ''}`,
  };
}

function indexed(statement: string, shapes: Shape[], index: number[], expected: number[]): Check {
  const { tensors, code } = moves(statement, shapes[0], shapes[1], expected);
  return {
    name: statement,
    tensors: {
      ...tensors,
      y: { ...tensors.y, given: expected.map(() => 100) },
      i: { type: 'uint32', shape: shapes[2], given: index },
    },
    code,
  };
}

const [X, Y, I] = [far('x'), far('y'), far('i', 'uint32')];
const CW = [0, 3, 1, 4, 2, 5];

testChecks('bm1684x', [
  moves('dma::load(y, p_x)', [1, 1, 1, 6], [1, 2, 1, 2], [0, 1, 2, 3]),
  moves(
    'dma::load(y, p_x, dim4(0, 1, 0, 1), dim4(12, 4, 4, 1))',
    [1, 3, 1, 4],
    [1, 2, 1, 2],
    [5, 6, 9, 10],
  ),
  moves(
    'dma::store(p_y, x, dim4(0, 0, 0, 1), dim4(6, 3, 3, 1))',
    [1, 2, 1, 2],
    [1, 2, 1, 3],
    [0, 0, 1, 0, 2, 3],
  ),
  moves(`dma::load(y, ${X})`, [1, 1, 1, 6], [1, 3, 2, 1], range(6)),
  moves(`dma::load_transpose(y, ${X}, CW_TRANS)`, [1, 2, 1, 3], [1, 3, 1, 2], CW),
  moves(`dma::store_transpose(${Y}, x, NC_TRANS)`, [2, 3, 1, 1], [3, 2, 1, 1], CW),
  moves('dma::transpose_cw(y, x, NC_TRANS)', [1, 2, 1, 3], [1, 3, 1, 2], CW),
  moves(
    'dma::move_cross_lane(y, x.sub_view(y_shape, dim4(0, 2, 0, 0)))',
    [1, 4, 1, 1],
    [1, 2, 1, 1],
    [2, 3],
  ),
  {
    name: 'load_compact packs a tensor that was declared aligned, and store_compact reads it back',
    tensors: {
      x: { type: 'int32', shape: [1, 66, 1, 1], given: range(66) },
      lane: { type: 'int32', expected: [0, 64] },
      y: { type: 'int32', shape: [1, 66, 1, 1], expected: range(66) },
    },
    code: `tensor<int32> t(x_shape);
      dma::load_compact(t.view(x_shape), ${X});
      tiu::move(lane, t.view(lane_shape));
      dma::store_compact(${Y}, t);
      dma::load(y, ${Y});`,
  },
  indexed(
    `dma::gather_h(y, ${X}, i, -1, 5)`,
    [
      [1, 1, 2, 2],
      [1, 1, 4, 2],
      [1, 1, 4, 1],
    ],
    [6, 4, 5, 7],
    [2, 3, -1, -1, 0, 1, -1, -1],
  ),
  indexed(
    `dma::gather_h(y, ${X}.view(dim4(1, 1, 17000000, 2)), i, 0)`,
    [
      [1, 1, 2, 2],
      [1, 1, 1, 2],
      [1, 1, 1, 1],
    ],
    [1],
    [2, 3],
  ),
  indexed(
    `dma::gather_c(y, x, ${I}, -1)`,
    [
      [1, 3, 2, 1],
      [1, 3, 2, 1],
      [1, 1, 1, 3],
    ],
    [2, 3, 0],
    [4, 5, -1, -1, 0, 1],
  ),
  indexed(
    'dma::scatter_c(y, x, i)',
    [
      [1, 2, 1, 2],
      [1, 3, 1, 2],
      [1, 2, 1, 1],
    ],
    [2, 0],
    [2, 3, 100, 100, 0, 1],
  ),
  indexed(
    'dma::scatter_h(y, x, i, 1, true)',
    [
      [1, 1, 4, 1],
      [1, 1, 2, 1],
      [1, 1, 4, 1],
    ],
    [1, 2, 0, 2],
    [100, 104],
  ),
  {
    name: 'nonzero counts from its base, and its count steers the kernel',
    tensors: {
      x: { type: 'int32', given: [0, 7, 0, 9] },
      y: { type: 'int32', expected: [11, 13, 0, 0] },
      n: { type: 'int32', expected: [2] },
    },
    code: `tiu::fill(n, dma::nonzero(${Y}, x, 10)); dma::load(y, ${Y});`,
  },
  {
    name: "topk with the manual's is2D",
    tensors: {
      x: { type: 'int32', given: [3, 9, -1, 9] },
      y: { type: 'int32', expected: [-1, 3] },
    },
    code: `hau::topk(${Y}, ${X}, false, 2, false); dma::load(y, ${Y});`,
  },
]);

function reduces(engine: string, psum: string, op: string, expected: number[]): Check {
  return {
    name: `${engine}::reduce ${psum} ${op}`,
    tensors: {
      a: { type: 'fp32', given: [1, -2, 3] },
      b: { type: 'fp32', given: [4, -5, 0.5] },
      y: { type: 'fp32', expected },
    },
    code: `gtensor<fp32> shared(a_shape, L2);
      dma::store(shared, a);
      ${engine}::reduce(shared, ${engine === 'dma' ? 'b' : far('b', 'fp32')}, ALL_REDUCE_PSUM_${psum}, ALL_REDUCE_${op});
      dma::load(y, shared);`,
  };
}

testChecks('bm1690', [
  moves(`sdma::move_compact(${Y}, ${X})`, [1, 1, 1, 3], [1, 3, 1, 1], range(3)),
  moves(`sdma::transpose_cw(${Y}, ${X})`, [1, 2, 1, 3], [1, 3, 1, 2], CW),
  moves(`sdma::transpose_nc(${Y}, ${X}, 1)`, [2, 3, 1, 1], [3, 2, 1, 1], CW),
  moves(`sdma::transpose(${Y}, ${X}, CW_TRANS)`, [1, 2, 1, 3], [1, 3, 1, 2], CW),
  moves(
    `sdma::fill(${Y}, 7); sdma::zero(${Y}.view(x_shape))`,
    [1, 1, 1, 1],
    [1, 1, 1, 3],
    [0, 7, 7],
  ),
  moves(`dma::reverse(y, ${X}, 3)`, [1, 2, 1, 3], [1, 2, 1, 3], [2, 1, 0, 5, 4, 3]),
  moves('dma::reverse(y, x, 1)', [1, 2, 1, 3], [1, 2, 1, 3], [3, 4, 5, 0, 1, 2]),
  indexed(
    `sdma::gather_h(${Y}, ${X}, ${I}, -1)`,
    [
      [1, 1, 2, 2],
      [1, 1, 2, 2],
      [1, 1, 2, 1],
    ],
    [1, 2],
    [2, 3, -1, -1],
  ),
  indexed(
    `sdma::scatter_h(${Y}, ${X}, ${I})`,
    [
      [1, 1, 1, 2],
      [1, 1, 2, 2],
      [1, 1, 1, 1],
    ],
    [1],
    [100, 100, 0, 1],
  ),
  reduces('dma', 'WR', 'MUL', [4, 10, 1.5]),
  reduces('dma', 'WR', 'MAX', [4, -2, 3]),
  reduces('dma', 'WO', 'ADD', [4, -5, 0.5]),
  reduces('sdma', 'WR', 'MIN', [1, -5, 0.5]),
  reduces('sdma', 'WR', 'ADD', [5, -7, 3.5]),
  {
    name: 'topk sorts each row',
    tensors: {
      x: { type: 'int32', shape: [1, 1, 2, 3], given: [5, 8, 8, 2, 1, 3] },
      y: { type: 'int32', expected: [8, 8, 3, 2] },
      at: { type: 'int32', expected: [1, 2, 2, 0] },
    },
    code: `hau::topk(${Y}, ${far('at')}, ${X}, true, 2, true);
      dma::load(y, ${Y}); dma::load(at, ${far('at')});`,
  },
]);

testChecks('sg2380', [
  {
    name: 'vector registers carry data between global memory, LMEM and SMEM',
    tensors: {
      x: { type: 'int32', given: range(64) },
      one: { type: 'int32', expected: range(32) },
      two: { type: 'int32', expected: [...range(32, 32), ...range(32)] },
      dealt: { type: 'int32', shape: [1, 32, 1, 1], expected: range(32, 32) },
      pairs: { type: 'int32', shape: [1, 32, 1, 2], expected: range(64) },
      y: { type: 'int32', expected: range(32, 32) },
      shifted: { type: 'int32', expected: range(32, 2) },
    },
    code: `vset(32, 2, 16);
      dma::vload(0, ${X});
      dma::move_vt(2, x.sub_view(one_shape, dim4(0, 0, 0, 32)));
      dma::move_tv(one, 0);
      dma::move_vv(two, 2, 0);
      dma::move_distv(dealt, 2);
      dma::move_distvv(pairs, 0, 2);
      dma::move_vcoll(4, dealt);
      dma::vstore(${Y}, 4);
      dma::load(y, ${Y});
      dma::move_vv(256, 0, 2);
      dma::move_vt(6, 264);
      dma::move_tv(shifted, 6);`,
  },
]);

const DECLARATIONS = `dim4 shape = {1, 2, 4, 8}, list = {1, 2, 4, 1}, row = {1, 1, 1, 8};
  tensor<int32> x(shape), y(shape);
  tensor<uint32> ids(list);`;

testMistakes('bm1684x', DECLARATIONS, [
  ['dma::transpose_cw(y, x)', 'error', 'shape-mismatch', 'into [1, 8, 4, 2]'],
  ['dma::move(y, x.view(row))', 'warning', 'shape-mismatch', 'the 8 elements'],
  [
    'dma::move(y.view(dim4(1, 1, 1, 2)), x.view(dim4(1, 1, 1, 2), dim4(0, 0, 0, 33)))',
    'error',
    'invalid-argument',
    'at most 128 bytes',
  ],
  ['dma::load(x, (int32 *)nullptr)', 'error', 'out-of-bounds', 'null'],
  ['dma::gather_h(y, x, ids.view(dim4(1, 2, 3, 1)), 0)', 'error', 'shape-mismatch', '[1, 2, 4, 1]'],
  ['tiu::fill(ids, 4); dma::scatter_h(y, x, ids)', 'error', 'out-of-bounds', 'row 4'],
  ['dma::reverse(y, x, 1)', 'error', 'unsupported-on-chip', 'SG2380'],
  [
    'cdma::send_msg(cdma::get_port(0, 1, 0), 0, 1)',
    'error',
    'unsupported-on-chip',
    'between chips',
  ],
  ['vset(32, 1, 8)', 'error', 'unsupported-on-chip', 'SG2380'],
]);

testMistakes('sg2380', DECLARATIONS, [
  ['dma::move_tv(x, 0)', 'error', 'invalid-argument', 'needs a vset'],
  ['vset(32, 4, 8); dma::move_vt(2, x)', 'error', 'invalid-argument', 'multiple of lmul = 4'],
  ['vset(16, 1, 8); dma::move_vt(0, x)', 'error', 'unsupported-dtype', 'ew = 32'],
  ['vset(32, 1, 3); dma::move_vt(0, x)', 'error', 'misaligned', 'given 12'],
  ['vset(32, 1, 8); dma::move_vcoll(0, x)', 'error', 'shape-mismatch', 'among 32 lanes'],
  ['dma::reverse(y, x, 3)', 'error', 'invalid-argument', 'only along C'],
]);
