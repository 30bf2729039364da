import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'sipu-matmul',
  group: 'sipu',
  order: 4,
  title: { en: 'Tiled matmul with asynchronous copies', zh: '使用异步拷贝的分块矩阵乘' },
  summary: {
    en: 'Two threads share B, and the next tiles arrive while tmma works on these.',
    zh: '两个线程共用 B；tmma 计算当前分块时，下一批分块正在搬入。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.su', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
