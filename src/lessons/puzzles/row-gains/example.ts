import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-row-gains',
  group: 'lesson',
  order: 103,
  title: { en: 'A gain for each row', zh: '每行一个增益' },
  summary: {
    en: 'Get each number to the lane that needs it.',
    zh: '把每个数送到需要它的 lane。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'lanes',
};
