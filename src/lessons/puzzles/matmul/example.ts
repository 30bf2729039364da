import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-matmul',
  group: 'lesson',
  order: 110,
  title: { en: 'Bring this matmul under par', zh: '让矩阵乘达到标准周期' },
  summary: {
    en: 'Everything at once: lanes, tiles, reuse and overlap.',
    zh: '综合运用：lane、分块、复用与重叠。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'profile',
};
