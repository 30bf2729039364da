import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'face-alignment',
  order: 3,
  title: { en: 'Face alignment', zh: '人脸对齐' },
  summary: {
    en: 'An affine warp turns each tilted face into an upright 112×112 crop.',
    zh: '用仿射变换把每张倾斜的人脸摆正为 112×112 的图像。',
  },
  picture: 'friends.jpg',
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
