import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'matmul',
  group: 'ppl',
  order: 6,
  title: { en: 'Tiled matmul', zh: '分块矩阵乘法' },
  summary: {
    en: 'fp16 tiles stream through the cube unit into an fp32 accumulator. Try Tune on it.',
    zh: 'fp16 分块流经 Cube 单元，累加到 fp32。可以用“调优”试试不同的分块。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
