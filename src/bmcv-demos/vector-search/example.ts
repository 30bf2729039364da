import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'vector-search',
  order: 8,
  title: { en: 'Vector search', zh: '向量检索' },
  summary: {
    en: 'Patches become vectors, and an inner-product search finds those most like a query.',
    zh: '把图块变成向量，用内积检索找出与查询最相似的图块。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
