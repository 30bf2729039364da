import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-cores',
  group: 'lesson',
  order: 10,
  title: { en: 'Many cores and L2', zh: '多核与 L2' },
  summary: {
    en: 'Share work between cores, and combine their results safely.',
    zh: '把工作分给多个核，并安全地合并结果。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  settings: { chip: 'bm1690' },
};
