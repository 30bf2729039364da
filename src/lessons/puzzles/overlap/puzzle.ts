import { counting, mapped, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, width: number): Case {
  const input = counting('fp32', rows, width);
  return { sizes: { rows, width }, inputs: [input], expected: mapped(input, (value) => 1 / value) };
}

export const puzzle: Puzzle = {
  kernel: 'invert',
  task: {
    en: 'The TIU and GDMA have about as much to do as each other here, and they take turns. Make them work together.',
    zh: '这里 TIU 和 GDMA 的工作量差不多，却在轮流工作。让它们同时工作。',
  },
  hints: [
    {
      en: '`enable_pipeline()` doubles `x` and `y`. Is there room for that?',
      zh: '`enable_pipeline()` 会让 `x` 和 `y` 各多一份副本。放得下吗？',
    },
    {
      en: 'Nothing overlaps the first load or the last store, so smaller tiles win, until they are too small to use the full bandwidth. The *Tune* view can try sizes for you.',
      zh: '第一次加载和最后一次存储无法重叠，所以分块越小越好，直到小得用不满带宽为止。*调优*视图可以替你尝试不同的大小。',
    },
  ],
  cases: [caseOf(11, 33_001), caseOf(9, 41_017), caseOf(3, 700)],
  par: 168_000,
  solution: [
    { from: '#define TILE_W 24576', to: '#define TILE_W 4096' },
    { from: 'w += TILE_W) {', to: 'w += TILE_W) {\n    enable_pipeline();' },
  ],
  mistake: [{ from: '#define TILE_W 4096', to: '#define TILE_W 24576' }],
};
