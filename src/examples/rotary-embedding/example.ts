import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'rotary-embedding',
  group: 'ppl',
  order: 7,
  title: { en: 'Rotary embedding', zh: '旋转位置编码' },
  summary: {
    en: 'Views pick the two halves of each head without moving a byte.',
    zh: '用 view 选出每个 head 的前后两半，不搬动任何字节。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
