import { counting, mapped, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number): Case {
  const input = counting('fp32', rows, cols);
  return {
    sizes: { rows, cols },
    inputs: [input],
    expected: mapped(input, (value) => value + 0.5),
  };
}

export const puzzle: Puzzle = {
  kernel: 'shift',
  task: {
    en: 'Seven of this chip’s eight cores are idle. Share the rows out, so that each is done exactly once. There may be fewer rows than cores.',
    zh: '这颗芯片的八个核中有七个闲着。把各行分给它们，使每一行恰好被处理一次。行数可能少于核数。',
  },
  hints: [
    {
      en: 'After `set_core_num(8)` every core runs the kernel. Work out `first` and `count` from `get_core_index()`.',
      zh: '调用 `set_core_num(8)` 之后，每个核都会运行这个 kernel。根据 `get_core_index()` 算出 `first` 和 `count`。',
    },
    {
      en: 'Round each share up with `div_up`, cut the last one short with `min`, and return early if nothing is left.',
      zh: '用 `div_up` 把每份向上取整，用 `min` 截短最后一份；如果没有剩余的行，就提前返回。',
    },
  ],
  cases: [caseOf(256, 300), caseOf(403, 257), caseOf(9, 500), caseOf(3, 70)],
  par: 3500,
  solution: [
    {
      from: '  int first = 0, count = rows;',
      to: [
        '  set_core_num(8);',
        '  int share = div_up(rows, get_core_num());',
        '  int first = share * get_core_index();',
        '  int count = min(share, rows - first);',
        '  if (count <= 0) return;',
      ].join('\n'),
    },
  ],
  mistake: [{ from: 'div_up(rows, get_core_num())', to: 'rows / get_core_num()' }],
};
