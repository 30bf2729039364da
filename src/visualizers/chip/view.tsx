import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'chip',
  title: { en: 'Chip', zh: '芯片' },
  order: 0,
  needsRun: true,
  appliesTo: (run) => run.chip !== 'sipu' && run.instructions.count > 0,
  Component: lazy(() => import('./ChipView')),
};
