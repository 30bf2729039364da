import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'perspective',
  order: 10,
  title: { en: 'Straighten a sign', zh: '透视校正' },
  summary: {
    en: 'Four corners and a perspective warp give a frontal view, which a threshold cleans.',
    zh: '由四个角点做透视变换得到正视图，再用阈值化清理。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
