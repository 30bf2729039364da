import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-views',
  group: 'lesson',
  order: 4,
  title: { en: 'Strides and views', zh: 'Stride 与视图' },
  summary: {
    en: 'Select part of a tensor without copying anything.',
    zh: '不做任何拷贝，选出张量的一部分。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
