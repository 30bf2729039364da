import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-transpose',
  group: 'lesson',
  order: 102,
  title: { en: 'Turn it on its side', zh: '把它转过来' },
  summary: {
    en: 'Transpose a matrix without computing anything.',
    zh: '不做任何计算，转置一个矩阵。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'tensor',
};
