import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'flash-attention',
  group: 'ppl',
  order: 13,
  title: { en: 'Flash attention', zh: 'Flash Attention' },
  summary: {
    en: 'Attention with a running softmax, so the full score matrix never exists.',
    zh: '使用在线 softmax 的注意力，完整的分数矩阵从不生成。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  settings: { chip: 'bm1688' },
};
