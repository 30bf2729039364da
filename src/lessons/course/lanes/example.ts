import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-lanes',
  group: 'lesson',
  order: 2,
  title: { en: 'Channels and lanes', zh: '通道与 lane' },
  summary: {
    en: 'C decides an element’s lane, and how many lanes work.',
    zh: 'C 决定元素在哪个 lane，也就决定了有多少 lane 在工作。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
