import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'puzzle-fill-lanes',
  group: 'lesson',
  order: 107,
  title: { en: 'Wake the other lanes', zh: '唤醒其余的 lane' },
  summary: {
    en: 'Spread a flat list of awkward length over the chip.',
    zh: '把长度不规整的一维数组铺满整个芯片。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
  view: 'lanes',
};
