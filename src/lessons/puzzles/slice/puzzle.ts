import { counting, matrix, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number, [top, left, height, width]: number[]): Case {
  const input = counting('int32', rows, cols);
  return {
    sizes: { rows, cols, top, left, height, width },
    inputs: [input],
    expected: matrix('int32', height, width, (row, column) => input.at(top + row, left + column)),
  };
}

export const puzzle: Puzzle = {
  kernel: 'slice',
  task: {
    en: 'Copy the window of `height` rows and `width` columns whose corner is at row `top`, column `left`. Move nothing but the window.',
    zh: '拷贝一个 `height` 行、`width` 列的窗口，它的左上角在第 `top` 行、第 `left` 列。只搬运窗口内的数据。',
  },
  hints: [
    {
      en: '`view` computes new strides, but a window needs those of the whole matrix.',
      zh: '`view` 会重新计算 stride，而窗口需要沿用整个矩阵的 stride。',
    },
    {
      en: 'Use `sub_view(shape, offset)`. Rows lie along C here, and columns along W.',
      zh: '使用 `sub_view(shape, offset)`。这里行在 C 维，列在 W 维。',
    },
  ],
  cases: [
    caseOf(9, 13, [0, 4, 5, 7]),
    caseOf(100, 301, [29, 50, 67, 251]),
    caseOf(70, 90, [69, 1, 1, 65]),
  ],
  par: 3300,
  solution: [
    {
      from: 'g_in.view(part));  // not the right elements',
      to: 'g_in.sub_view(part, {0, top, 0, left}));',
    },
  ],
  mistake: [{ from: '{0, top, 0, left}', to: '{0, left, 0, top}' }],
};
