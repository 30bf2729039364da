import type { ReactElement } from 'react';
import { formatChange } from '../../sim-worker/analysis/compare';

/** How a cost has changed: less is better. */
export function Change({ before, after }: { before: number; after: number }): ReactElement {
  const tone = after === before ? 'muted' : after < before ? 'better' : 'worse';
  return <span className={tone}>{formatChange(before, after)}</span>;
}
