import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'letterbox',
  order: 1,
  title: { en: 'Letterbox for a detector', zh: '检测器的 letterbox 预处理' },
  summary: {
    en: 'An NV12 frame becomes the padded, planar fp32 tensor that YOLO expects.',
    zh: '把 NV12 帧变成 YOLO 所需的带填充平面 fp32 张量。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
