import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-images',
  group: 'lesson',
  order: 11,
  title: { en: 'Image formats and a bmcv pipeline', zh: '图像格式与 bmcv 流水线' },
  summary: {
    en: 'Planes and strides, from a video frame to a network’s input.',
    zh: 'Plane 与 stride：从视频帧到网络的输入。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.cpp', { query: '?raw', import: 'default' })),
};
