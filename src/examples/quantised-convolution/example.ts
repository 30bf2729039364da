import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'quantised-convolution',
  group: 'ppl',
  order: 9,
  title: { en: 'Quantised convolution', zh: '量化卷积' },
  summary: {
    en: 'int8 inputs sum in int32, then each channel is requantised with its own multiplier.',
    zh: 'int8 输入以 int32 累加，再用每个通道各自的乘数重新量化。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
