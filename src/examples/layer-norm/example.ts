import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'layer-norm',
  group: 'ppl',
  order: 5,
  title: { en: 'Layer norm', zh: 'LayerNorm' },
  summary: {
    en: 'Row statistics, and weights broadcast once to every lane.',
    zh: '按行求统计量，并把权重一次性广播到每个 lane。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
