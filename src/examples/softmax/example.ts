import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'softmax',
  group: 'ppl',
  order: 4,
  title: { en: 'Softmax', zh: 'Softmax' },
  summary: {
    en: 'One row to a lane: reduce, exponentiate, reduce again and scale.',
    zh: '每个 lane 处理一行：归约、取指数、再归约并缩放。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
