import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'transpose',
  group: 'ppl',
  order: 2,
  title: { en: 'Transpose', zh: '转置' },
  summary: {
    en: 'GDMA turns each tile on its way into the lanes.',
    zh: 'GDMA 在把每一块搬入 lane 的同时完成转置。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'tensor',
};
