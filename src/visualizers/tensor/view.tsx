import { lazy } from 'react';
import type { View } from '../view';

export const view: View = {
  id: 'tensor',
  title: { en: 'Tensor', zh: '张量' },
  order: 20,
  needsRun: true,
  // A host program's own buffers are in its pipeline view; only kernels' values can be replayed.
  appliesTo: (run) => run.storages.length > 0 && (!run.details.host || run.launches.length > 0),
  Component: lazy(() => import('./TensorView')),
};
