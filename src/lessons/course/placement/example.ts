import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-placement',
  group: 'lesson',
  order: 6,
  title: { en: 'Placement and reuse', zh: '内存分配与复用' },
  summary: {
    en: 'How the compiler fits tensors into LMEM, and when it cannot.',
    zh: '编译器如何把张量放进 LMEM，以及何时放不下。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
