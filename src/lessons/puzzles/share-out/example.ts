import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-share-out',
  group: 'lesson',
  order: 109,
  title: { en: 'Eight cores, fair shares', zh: '八个核，公平分配' },
  summary: {
    en: 'Divide rows between the cores of a BM1690.',
    zh: '把各行分给 BM1690 的各个核。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  settings: { chip: 'bm1690' },
  view: 'profile',
};
