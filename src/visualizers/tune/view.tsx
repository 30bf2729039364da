import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'tune',
  title: { en: 'Tune', zh: '调优' },
  order: 50,
  needsRun: true,
  appliesTo: (run) => run.kernels.length > 0 || run.cycles > 0,
  Component: lazy(() => import('./TuneView')),
};
