import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'pipeline',
  title: { en: 'Pipeline', zh: '流水线' },
  order: 5,
  needsRun: true,
  appliesTo: (run) => run.details.host !== undefined,
  Component: lazy(() => import('./PipelineView')),
};
