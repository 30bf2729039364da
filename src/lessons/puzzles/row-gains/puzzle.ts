import { counting, matrix, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number): Case {
  const input = counting('fp32', rows, cols);
  const gains = matrix('fp32', 1, rows, (_, row) => (row + 3) / 4);
  const expected = matrix(
    'fp32',
    rows,
    cols,
    (row, column) => input.at(row, column) * gains.at(0, row),
  );
  return { sizes: { rows, cols }, inputs: [input, gains], expected };
}

export const puzzle: Puzzle = {
  kernel: 'amplify',
  task: {
    en: '`ptr_gain` points to a plain list of `rows` numbers. Multiply each row of the matrix by its own one, with a single TIU instruction.',
    zh: '`ptr_gain` 指向一个有 `rows` 个数的普通数组。只用一条 TIU 指令，把矩阵的每一行乘以它对应的那个数。',
  },
  hints: [
    {
      en: 'A lane sees only its own memory. Which shape puts gain r on the lane of row r?',
      zh: '每个 lane 只能访问自己的内存。什么形状能让第 r 个增益落在第 r 行所在的 lane 上？',
    },
    {
      en: 'Load the gains as `{1, rows, 1, 1}`. An operand with W = 1 repeats along W.',
      zh: '把增益按 `{1, rows, 1, 1}` 加载。W = 1 的操作数会沿 W 维自动重复。',
    },
  ],
  cases: [caseOf(3, 17), caseOf(65, 130), caseOf(150, 449)],
  par: 18_300,
  solution: [
    {
      from: '  tiu::fmul(y, x, 1.f);  // the gains go here',
      to: [
        '  dim4 list = {1, rows, 1, 1};',
        '  auto gain = make_tensor<fp32>({1, 256, 1, 1}, list);',
        '  dma::load(gain, gtensor<fp32>(list, GLOBAL, ptr_gain));',
        '  tiu::fmul(y, x, gain);',
      ].join('\n'),
    },
  ],
  mistake: [{ from: 'dim4 list = {1, rows, 1, 1};', to: 'dim4 list = {1, 1, 1, 1};' }],
};
