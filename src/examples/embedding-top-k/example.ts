import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'embedding-top-k',
  group: 'ppl',
  order: 10,
  title: { en: 'Embedding and top-k', zh: 'Embedding 与 top-k' },
  summary: {
    en: 'GDMA gathers rows by index, the TIU scores them, and HAU picks the best.',
    zh: 'GDMA 按索引取行，TIU 打分，HAU 选出最高的几项。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
