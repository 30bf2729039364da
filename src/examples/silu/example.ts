import { sourceFiles, type Example } from '../example';

export const example: Example = {
  id: 'silu',
  group: 'ppl',
  order: 3,
  title: { en: 'SiLU activation', zh: 'SiLU 激活函数' },
  summary: {
    en: 'A wrapper expands into a dozen instructions, whose temporaries share LMEM.',
    zh: '一个 wrapper 展开为十余条指令，其临时 tensor 复用 LMEM。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
