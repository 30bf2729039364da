import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-cube',
  group: 'lesson',
  order: 9,
  title: { en: 'Matmul and convolution layouts', zh: '矩阵乘与卷积的数据排布' },
  summary: {
    en: 'Lay out matrices and weights as the cube unit wants them.',
    zh: '按 Cube 单元的要求排布矩阵和权重。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
