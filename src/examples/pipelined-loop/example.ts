import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'pipelined-loop',
  group: 'ppl',
  order: 0,
  title: { en: 'A pipelined loop', zh: '流水并行的循环' },
  summary: {
    en: 'Load, compute and store overlap, tile by tile, with ping-pong copies in LMEM.',
    zh: '逐块处理：加载、计算和存储相互重叠，LMEM 中使用 ping-pong 副本。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
