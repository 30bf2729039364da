// The latest Run, and the state of the one under way.
import { create } from 'zustand';
import type { ProjectData } from '../sim-worker/project/project';
import type { Run } from '../sim-worker/run/run';

export type RunPhase = 'idle' | 'compiling' | 'running' | 'done' | 'failed';

/** Why there is no new Run, when the program itself is not at fault. */
export type Interruption =
  | { readonly kind: 'stopped' }
  /** The project's last run never ended, so it was opened without running. */
  | { readonly kind: 'unfinished' }
  | { readonly kind: 'no-compiler' | 'crashed'; readonly cause: string };

export type CompilerState =
  | { readonly kind: 'absent' | 'ready' }
  | { readonly kind: 'loading'; readonly share: number }
  | { readonly kind: 'failed'; readonly cause: string };

export interface RunState {
  readonly phase: RunPhase;
  /** It stays while the next one is made. */
  readonly run: Run | undefined;
  /** The project as it was when `run` was made. */
  readonly ranProject: ProjectData | undefined;
  readonly interruption: Interruption | undefined;
  readonly compiler: CompilerState;
}

export const useRun = create<RunState>(() => ({
  phase: 'idle',
  run: undefined,
  ranProject: undefined,
  interruption: undefined,
  compiler: { kind: 'absent' },
}));

export function isBusy({ phase }: RunState): boolean {
  return phase === 'compiling' || phase === 'running';
}
