import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-ragged',
  group: 'lesson',
  order: 104,
  title: { en: 'Mind the last tile', zh: '别漏了最后一块' },
  summary: {
    en: 'Finish rows that the tile does not divide.',
    zh: '处理不能被分块整除的行。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'lanes',
};
