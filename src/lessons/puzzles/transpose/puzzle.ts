import { counting, matrix, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number): Case {
  const input = counting('int32', rows, cols);
  const expected = matrix('int32', cols, rows, (row, column) => input.at(column, row));
  return { sizes: { rows, cols }, inputs: [input], expected };
}

export const puzzle: Puzzle = {
  kernel: 'transpose',
  task: {
    en: 'Transpose a matrix of at most 256 rows and 256 columns. It takes just one load and one store.',
    zh: '转置一个不超过 256 行、256 列的矩阵。只需要一次加载和一次存储。',
  },
  hints: [
    {
      en: 'Rows are C and columns are W, so each input column has to end up in one lane.',
      zh: '行是 C，列是 W，所以输入的每一列最终要落在同一个 lane 里。',
    },
    {
      en: 'GDMA can swap C and W as it loads: see `dma::load_transpose_cw`.',
      zh: 'GDMA 可以在加载时交换 C 和 W：参见 `dma::load_transpose_cw`。',
    },
  ],
  cases: [caseOf(5, 11), caseOf(131, 67), caseOf(200, 255)],
  par: 10_400,
  solution: [
    {
      from: 'dma::load(x, g_in.view(turned));  // this only reshapes',
      to: 'dma::load_transpose_cw(x, g_in);',
    },
  ],
  // Right for a square matrix only.
  mistake: [
    {
      from: 'dma::load_transpose_cw(x, g_in);',
      to: 'dma::load(x, g_in.view(turned, {0, 1, 0, rows}));',
    },
  ],
};
