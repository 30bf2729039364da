// The indexing instructions that no conformance case covers, against values worked out by hand.
import { testChecks, testMistakes } from '../../../../../../tools/tensor-checks';

const ROWS = [1, 2, 1, 3] as const;
const COUNTS = { type: 'uint16', shape: [1, 2, 1, 1], layout: 'TPU_COMPACT' } as const;
const NINES = [9, 9, 9, 9, 9, 9];

testChecks('sg2380', [
  {
    name: 'nonzero packs positions and leaves the rest',
    tensors: {
      x: { type: 'int16', shape: ROWS, given: [0, 5, -1, 0, 0, 0] },
      y: { type: 'int16', shape: ROWS, given: NINES, expected: [1, 2, 9, 9, 9, 9] },
      count: { ...COUNTS, expected: [2, 0] },
    },
    code: 'tiu::nonzero(y, count, x);',
  },
  {
    name: 'mask_select reads one source row for every channel',
    tensors: {
      x: { type: 'fp16', given: [1.5, 2.5, 3.5] },
      mask: { type: 'uint8', shape: ROWS, given: [1, 0, 1, 0, 1, 0] },
      y: { type: 'fp16', shape: ROWS, given: NINES, expected: [1.5, 3.5, 9, 2.5, 9, 9] },
      count: { ...COUNTS, expected: [2, 1] },
    },
    code: 'tiu::mask_select(y, count, x, mask);',
  },
  {
    name: 'gather_h fills a hole, or skips it',
    tensors: {
      x: { type: 'int32', shape: [1, 1, 2, 4], given: [1, 2, 3, 4, 5, 6, 7, 8] },
      at: { type: 'uint8', shape: [1, 1, 2, 1], given: [255, 0] },
      filled: { type: 'int32', shape: [1, 1, 2, 4], expected: [-1, -1, -1, -1, 1, 2, 3, 4] },
      kept: {
        type: 'int32',
        shape: [1, 1, 2, 4],
        given: [...NINES, 9, 9],
        expected: [9, 9, 9, 9, 1, 2, 3, 4],
      },
    },
    code: 'tiu::gather_h(filled, x, at, -1, false, true); tiu::gather_h(kept, x, at, -1, false, false);',
  },
]);

testMistakes(
  'bm1684x',
  `dim4 shape = {1, 4, 1, 4}, tall = {1, 4, 2, 4};
  tensor<fp32> x(shape), y(shape), a(tall), b(dim4(1, 4, 2, 16));
  tensor<uint16> at(dim4(1, 4, 1, 1), TPU_COMPACT);`,
  [
    ['tiu::fill(at, 4); tiu::gather_w(y, x, at)', 'error', 'out-of-bounds', "index 4 by 'at'"],
    ['tiu::gather_w(y, x, x)', 'error', 'unsupported-dtype', 'uint16, uint8'],
    ['tiu::gather_w(a, a, at)', 'error', 'shape-mismatch', 'H = 1'],
    ['tiu::transpose_wc(x, x)', 'error', 'invalid-argument', 'in place'],
    ['tiu::transpose_cw(b.view(tall), a)', 'warning', 'misaligned', 'TPU_ROW_ALIGN'],
    ['tiu::nonzero(x, at, y)', 'error', 'unsupported-on-chip', 'SG2380'],
  ],
);
