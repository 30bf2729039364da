import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-overlap',
  group: 'lesson',
  order: 108,
  title: { en: 'Make room to overlap', zh: '为重叠腾出空间' },
  summary: {
    en: 'Pipeline a loop whose tiles already fill LMEM.',
    zh: '分块已经占满 LMEM，还要让循环流水并行。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'profile',
};
