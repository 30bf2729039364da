import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'profile',
  title: { en: 'Profile', zh: '性能分析' },
  order: 40,
  needsRun: true,
  appliesTo: (run) => run.cycles > 0 && run.instructions.count > 0,
  Component: lazy(() => import('./ProfileView')),
};
