import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-every-other',
  group: 'lesson',
  order: 105,
  title: { en: 'Every other column', zh: '隔一列取一列' },
  summary: {
    en: 'Choose which engine does the skipping.',
    zh: '选对由哪个引擎来跳过元素。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'profile',
};
