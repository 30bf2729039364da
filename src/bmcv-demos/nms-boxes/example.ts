import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'nms-boxes',
  order: 2,
  title: { en: 'NMS, boxes and labels', zh: 'NMS、画框与标签' },
  summary: {
    en: 'Overlapping candidates are thinned on the TPU, then drawn with their scores.',
    zh: '在 TPU 上筛除重叠的候选框，再画出框和得分。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
