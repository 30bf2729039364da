import { lazy } from 'react';
import { TIMELINE_VIEW, type View } from '../view';

export const view: View = {
  id: TIMELINE_VIEW,
  title: { en: 'Timeline', zh: '时间线' },
  order: 0,
  needsRun: true,
  appliesTo: (run) => run.instructions.count > 0,
  Component: lazy(() => import('./TimelineView')),
};
