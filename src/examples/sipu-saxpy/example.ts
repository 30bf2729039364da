import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'sipu-saxpy',
  group: 'sipu',
  order: 0,
  title: { en: 'SAXPY with vectors', zh: '向量版 SAXPY' },
  summary: {
    en: 'One loop for any length: vsetvl picks each strip, and the last has a tail.',
    zh: '一个循环适用于任意长度：vsetvl 决定每段的长度，最后一段带有尾部。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.c', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
