import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'lanes',
  title: { en: 'Lanes', zh: 'Lane 内存' },
  order: 10,
  needsRun: true,
  appliesTo: (run) => run.launches.length > 0 && run.storages.some(({ space }) => space === 'lmem'),
  Component: lazy(() => import('./LanesView')),
};
