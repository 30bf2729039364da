import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'layout',
  title: { en: 'Layouts', zh: '数据排布' },
  order: 90,
  needsRun: false,
  Component: lazy(() => import('./LayoutView')),
};
