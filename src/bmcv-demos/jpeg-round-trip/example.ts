import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'jpeg-round-trip',
  order: 6,
  title: { en: 'JPEG round trip', zh: 'JPEG 编解码往返' },
  summary: {
    en: 'The JPU encodes and decodes a frame, and the difference shows what was lost.',
    zh: '用 JPU 编码再解码一帧，差值图显示损失了什么。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
