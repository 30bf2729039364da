import { sourceFiles, type Example } from '../../../examples/example';

export const example: Example = {
  id: 'lesson-profile',
  group: 'lesson',
  order: 12,
  title: { en: 'Reading a profile', zh: '读懂性能分析' },
  summary: {
    en: 'Find out why a kernel is slow, mend it, and know when to stop.',
    zh: '找出 kernel 慢的原因，改进它，并知道何时该停手。',
  },
  files: sourceFiles(import.meta.glob<string>('./*.pl', { query: '?raw', import: 'default' })),
};
