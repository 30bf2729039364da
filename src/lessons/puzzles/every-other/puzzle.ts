import { counting, matrix, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number): Case {
  const input = counting('fp32', rows, cols);
  const expected = matrix('fp32', rows, Math.ceil(cols / 2), (row, column) =>
    input.at(row, 2 * column),
  );
  return { sizes: { rows, cols }, inputs: [input], expected };
}

export const puzzle: Puzzle = {
  kernel: 'thin',
  task: {
    en: 'Keep the even columns of a matrix of up to 64 rows and 1024 columns. This kernel is right, and moves no byte that it does not need. Yet it is far over par.',
    zh: '保留矩阵的偶数列，矩阵至多 64 行、1024 列。这个 kernel 是正确的，也没有多搬一个字节，却远远超出了标准周期。',
  },
  hints: [
    {
      en: 'Look at *Bandwidth* in the profile. GDMA is fast only on unbroken runs of bytes.',
      zh: '看看性能分析中的*带宽*。只有搬运连续的字节时，GDMA 才快。',
    },
    {
      en: 'Load whole rows, then let `tiu::move` read them through a view with a W stride of 2.',
      zh: '先加载整行，再让 `tiu::move` 通过 W stride 为 2 的视图去读。',
    },
  ],
  cases: [caseOf(3, 9), caseOf(37, 511), caseOf(64, 1000)],
  par: 11_000,
  solution: [
    {
      from: '  dma::load(y, g_in.view(kept, {0, cols, 0, 2}));',
      to: [
        '  auto x = make_tensor<fp32>(block, whole);',
        '  dma::load(x, g_in);',
        '  // One row to a lane, so only the W stride matters.',
        '  tiu::move(y, x.view(kept, {0, 0, 0, 2}));',
      ].join('\n'),
    },
  ],
  mistake: [{ from: 'x.view(kept, {0, 0, 0, 2})', to: 'x.view(kept)' }],
};
