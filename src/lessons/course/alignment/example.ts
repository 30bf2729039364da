import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-alignment',
  group: 'lesson',
  order: 3,
  title: { en: 'Alignment', zh: '对齐' },
  summary: {
    en: 'Why a tensor takes more room in LMEM than its elements need.',
    zh: '为什么张量在 LMEM 中占的空间比元素本身多。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
