import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'sipu-reduction',
  group: 'sipu',
  order: 2,
  title: { en: 'A reduction', zh: '归并' },
  summary: {
    en: 'A dot product that keeps its partial sums through the short last strip.',
    zh: '点积：在较短的最后一段中保留部分和。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.c', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
