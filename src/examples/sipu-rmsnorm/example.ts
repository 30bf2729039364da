import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'sipu-rmsnorm',
  group: 'sipu',
  order: 3,
  title: { en: 'RMSNorm', zh: 'RMSNorm' },
  summary: {
    en: 'A kernel that uses both cores: tiles square and scale, vectors add up.',
    zh: '同时使用两种核的 kernel：Tile 求平方和缩放，向量求和。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.su', { query: '?raw', import: 'default' })),
  settings: { chip: 'sipu' },
  view: 'registers',
};
