import { matrix, scattered, type Case, type Puzzle } from '../../puzzle';

function caseOf(M: number, K: number, N: number): Case {
  // Small enough that every partial sum is exact in fp32, in whatever order it is made.
  const a = scattered('fp16', M, K, { step: 1 / 64, period: 251 });
  const b = scattered('fp16', K, N, { step: 1 / 64, period: 241 });
  const expected = matrix('fp32', M, N, (row, column) => {
    let sum = 0;
    for (let k = 0; k < K; k++) sum += a.at(row, k) * b.at(k, column);
    return sum;
  });
  return { sizes: { M, K, N }, inputs: [a, b], expected };
}

export const puzzle: Puzzle = {
  kernel: 'matmul',
  task: {
    en: 'This matmul is right, and many times too slow. Let the profile tell you why, and keep going until it is under par.',
    zh: '这个矩阵乘是正确的，但慢了许多倍。让性能分析告诉你原因，不断改进，直到达到标准周期。',
  },
  hints: [
    {
      en: 'B is loaded again for every tile of M, and A for every tile of N. How large can those tiles be?',
      zh: 'M 方向每多一块，B 就要重新加载一遍；N 方向每多一块，A 也是如此。这两个分块最大能取多少？',
    },
    {
      en: 'A row of a tile needs 256 bytes to move at full speed. That sets the least `TILE_K`.',
      zh: '分块的每一行要有 256 字节才能全速搬运。这决定了 `TILE_K` 的下限。',
    },
    {
      en: 'Once every byte is loaded only once, hide the products behind the loads: pipeline the loop over K.',
      zh: '每个字节都只加载一次之后，再把乘法藏到加载背后：让 K 方向的循环流水并行。',
    },
  ],
  cases: [caseOf(190, 760, 250), caseOf(65, 250, 131), caseOf(3, 33, 7)],
  par: 22_500,
  solution: [
    { from: '#define TILE_M 16', to: '#define TILE_M 256' },
    { from: '#define TILE_K 32', to: '#define TILE_K 128' },
    { from: '#define TILE_N 64', to: '#define TILE_N 256' },
    { from: 'k += TILE_K) {', to: 'k += TILE_K) {\n        enable_pipeline();' },
  ],
  mistake: [{ from: '/*result_add=*/k > 0', to: '/*result_add=*/false' }],
};
