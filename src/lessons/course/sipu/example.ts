import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-sipu',
  group: 'lesson',
  order: 100,
  title: { en: 'Vectors and tiles on the SIPU', zh: 'SIPU 上的向量与 Tile' },
  summary: {
    en: 'Another chip: strips, masks and tails, then a matrix product in one instruction.',
    zh: '另一种芯片：分段、掩码与尾部，以及一条指令完成的矩阵乘。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.c', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
