import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-formats',
  group: 'lesson',
  order: 8,
  title: { en: 'Number formats and rounding', zh: '数据类型与舍入' },
  summary: {
    en: 'What fp16, bf16 and int8 do to your values.',
    zh: 'fp16、bf16 和 int8 会怎样改变你的数值。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
