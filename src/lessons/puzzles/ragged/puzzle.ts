import { counting, mapped, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, width: number): Case {
  // Halves, so that no result is the value that marks an unwritten element.
  const input = mapped(counting('fp32', rows, width), (value) => value + 0.5);
  return { sizes: { rows, width }, inputs: [input], expected: mapped(input, (value) => -value) };
}

export const puzzle: Puzzle = {
  kernel: 'negate',
  task: {
    en: 'This kernel passes its own test. Press **Check** to see what it does at other widths, then make it right for any width and up to 64 rows.',
    zh: '这个 kernel 能通过它自己的测试。点击**评测**，看看它在其他宽度下的表现，然后让它对任意宽度、至多 64 行都正确。',
  },
  hints: [
    {
      en: 'The loop stops before a tile that is not whole.',
      zh: '循环在遇到不完整的分块之前就结束了。',
    },
    {
      en: 'Loop while `w < width`, and give the tile `min(TILE_W, width - w)` columns.',
      zh: '把循环条件改为 `w < width`，并让分块的列数为 `min(TILE_W, width - w)`。',
    },
  ],
  cases: [caseOf(16, 2048), caseOf(7, 2500), caseOf(33, 1025), caseOf(5, 99)],
  par: 22_200,
  solution: [
    { from: 'w + TILE_W <= width;', to: 'w < width;' },
    { from: '{1, rows, 1, TILE_W};', to: '{1, rows, 1, min(TILE_W, width - w)};' },
  ],
  mistake: [{ from: 'min(TILE_W, width - w)', to: 'TILE_W' }],
};
