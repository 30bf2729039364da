import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'custom-kernel',
  order: 9,
  title: { en: 'bmcv feeds a PPL kernel', zh: 'bmcv 对接 PPL 算子' },
  summary: {
    en: 'Preprocessing, your own kernel and postprocessing share one memory and one timeline.',
    zh: '预处理、自定义算子和后处理共用同一块内存和同一条时间线。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
