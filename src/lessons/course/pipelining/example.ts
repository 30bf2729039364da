import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-pipelining',
  group: 'lesson',
  order: 7,
  title: { en: 'Pipelining and ping-pong', zh: '流水并行与 ping-pong' },
  summary: {
    en: 'Keep GDMA and the TIU busy at the same time.',
    zh: '让 GDMA 和 TIU 同时忙起来。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
