import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'planes-and-strides',
  order: 11,
  title: { en: 'Planes and strides', zh: '平面与步长' },
  summary: {
    en: 'One picture in four formats, and the slant that a forgotten stride causes.',
    zh: '同一幅图的四种格式，以及忽略步长造成的错位。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
