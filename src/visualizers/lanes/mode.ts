import type { ReactNode } from 'react';
import type { Run } from '../../sim-worker/run/run';

export const MODES = ['map', 'lifetimes'] as const;

export interface ModeProps {
  readonly run: Run;
  readonly core: number;
  readonly toScale: boolean;
  /** The start of the toolbar, which both modes share. */
  readonly controls: ReactNode;
  readonly notice: ReactNode;
}
