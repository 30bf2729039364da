import type { ReactElement } from 'react';
import type { Engine } from '../../sim-worker/run/run';

export interface CycleBarProps {
  readonly engine: Engine;
  /** Of the track's length. */
  readonly share: number;
  /** The part of `share` that is filled; the rest is an outline. By default all of it. */
  readonly solidShare?: number;
}

export function CycleBar({ engine, share, solidShare = share }: CycleBarProps): ReactElement {
  const color = `var(--engine-${engine.toLowerCase()})`;
  return (
    <span className="cycle-bar" style={{ color }} aria-hidden>
      <span className="outline" style={{ width: `${100 * share}%` }} />
      <span className="solid" style={{ width: `${100 * solidShare}%` }} />
    </span>
  );
}
