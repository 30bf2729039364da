import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'optical-flow',
  order: 7,
  title: { en: 'Optical flow', zh: '光流' },
  summary: {
    en: 'Lucas-Kanade follows a grid of points from one frame to the next, on the BM1684.',
    zh: '在 BM1684 上用 Lucas-Kanade 方法跟踪网格点在两帧之间的运动。',
  },
  chip: 'bm1684',
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
