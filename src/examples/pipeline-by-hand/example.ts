import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'pipeline-by-hand',
  group: 'ppl',
  order: 11,
  title: { en: 'Pipelining by hand', zh: '手写流水并行' },
  summary: {
    en: 'What enable_pipeline() does, written out with addresses and parallel regions.',
    zh: '用显式地址和并行区域写出 enable_pipeline() 所做的事。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
