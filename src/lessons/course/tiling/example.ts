import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-tiling',
  group: 'lesson',
  order: 5,
  title: { en: 'Tiling and the ragged last tile', zh: '分块与不完整的最后一块' },
  summary: {
    en: 'Work through data that is larger than LMEM, and stop at its edge.',
    zh: '处理比 LMEM 更大的数据，并恰好停在边界上。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
