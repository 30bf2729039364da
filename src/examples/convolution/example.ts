import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'convolution',
  group: 'ppl',
  order: 8,
  title: { en: 'Convolution and pooling', zh: '卷积与池化' },
  summary: {
    en: 'A 3×3 fp16 convolution with N-IC weights, then ReLU and max pooling, all inside LMEM.',
    zh: '使用 N-IC 权重的 3×3 fp16 卷积，随后在 LMEM 内完成 ReLU 和最大池化。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
