import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-quantise',
  group: 'lesson',
  order: 106,
  title: { en: 'Round as the model does', zh: '像模型那样舍入' },
  summary: {
    en: 'Quantise to int8, to the last bit.',
    zh: '量化到 int8，一位都不能差。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'tensor',
};
