import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'multi-core-reduction',
  group: 'ppl',
  order: 12,
  title: { en: 'Multi-core reduction', zh: '多核归约' },
  summary: {
    en: 'Eight cores of a BM1690 each sum their share, then combine in L2.',
    zh: 'BM1690 的八个核各自求和，再在 L2 中合并。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  settings: { chip: 'bm1690' },
};
