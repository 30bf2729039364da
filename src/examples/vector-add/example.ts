import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'vector-add',
  group: 'ppl',
  order: 1,
  title: { en: 'Vector add', zh: '向量加法' },
  summary: {
    en: 'The smallest whole kernel: two loads, one add and a store.',
    zh: '最小的完整 kernel：两次加载、一次加法、一次存储。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
