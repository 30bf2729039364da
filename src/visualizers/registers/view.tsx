import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'registers',
  title: { en: 'Registers', zh: '寄存器' },
  order: -1,
  needsRun: true,
  appliesTo: (run) => run.chip === 'sipu',
  Component: lazy(() => import('./RegistersView')),
};
