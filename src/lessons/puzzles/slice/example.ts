import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-slice',
  group: 'lesson',
  order: 101,
  title: { en: 'Copy this slice', zh: '拷贝一块切片' },
  summary: {
    en: 'Cut a window out of a matrix.',
    zh: '从矩阵中截取一个窗口。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'tensor',
};
