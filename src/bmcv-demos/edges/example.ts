import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'edges',
  order: 4,
  title: { en: 'Edges and morphology', zh: '边缘与形态学' },
  summary: {
    en: 'Blur, Sobel, Canny and a dilation, on the BM1684, the chip that has them.',
    zh: '在支持这些算子的 BM1684 上做模糊、Sobel、Canny 和膨胀。',
  },
  chip: 'bm1684',
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
