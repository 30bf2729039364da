import { defineDemo } from '../demo';

export const example = defineDemo({
  id: 'video-wall',
  order: 5,
  title: { en: 'Video wall', zh: '视频墙' },
  summary: {
    en: 'Six channels are scaled into one NV12 screen, with captions and a privacy mosaic.',
    zh: '把六路画面缩放拼接到一幅 NV12 屏幕上，加上字幕和隐私马赛克。',
  },
  sources: import.meta.glob<string>('./*.{cpp,pl}', { query: '?raw', import: 'default' }),
});
