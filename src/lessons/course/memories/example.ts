import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-memories',
  group: 'lesson',
  order: 1,
  title: { en: 'Two memories and a first transfer', zh: '两种内存与第一次搬运' },
  summary: {
    en: 'Load, compute, store: and which of them takes the time.',
    zh: '加载、计算、存储：时间花在哪一步。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
