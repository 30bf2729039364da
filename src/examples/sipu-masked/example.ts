import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'sipu-masked',
  group: 'sipu',
  order: 1,
  title: { en: 'A masked operation', zh: '带掩码的运算' },
  summary: {
    en: 'Leaky ReLU without a branch: a compare makes a mask, and the mask picks the elements.',
    zh: '没有分支的 Leaky ReLU：比较生成掩码，掩码选出元素。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.c', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
