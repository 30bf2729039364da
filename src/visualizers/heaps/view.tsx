import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'heaps',
  title: { en: 'Heaps', zh: '设备堆' },
  order: 35,
  needsRun: true,
  appliesTo: (run) => (run.details.host?.blocks.length ?? 0) > 0,
  Component: lazy(() => import('./HeapsView')),
};
