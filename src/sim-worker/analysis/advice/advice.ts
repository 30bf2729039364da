import type { DType } from '../../chip/dtype';
import type { Run } from '../../run/run';
import type { Figures } from '../figures';

/** What was found, in numbers from the run. Whoever shows it chooses the words. */
export type Observation =
  | {
      readonly kind: 'not-pipelined';
      /** Of the whole run, with this loop overlapped. */
      readonly cyclesAfter: number;
      /** Bytes a lane for the second copies. */
      readonly extraLmemBytes: number;
      readonly fits: boolean;
    }
  | { readonly kind: 'short-pipeline'; readonly turns: number }
  | {
      readonly kind: 'idle-lanes';
      readonly channels: number;
      readonly laneCount: number;
      readonly rounds: number;
      readonly share: number;
    }
  | {
      readonly kind: 'idle-eus';
      readonly elements: number;
      readonly euCount: number;
      readonly dtype: DType;
      readonly share: number;
    }
  | {
      readonly kind: 'idle-cube';
      readonly inputs: number;
      readonly outputs: number;
      readonly dtype: DType;
      readonly share: number;
    }
  | { readonly kind: 'in-place'; readonly name: string }
  | { readonly kind: 'short-runs'; readonly runBytes: number; readonly share: number }
  | { readonly kind: 'few-channels'; readonly name: string; readonly share: number }
  | {
      readonly kind: 'reloaded';
      readonly name: string;
      readonly loadedBytes: number;
      readonly bufferBytes: number;
    }
  | { readonly kind: 'idle-cores'; readonly used: number; readonly coreCount: number }
  | {
      readonly kind: 'uneven-cores';
      readonly busiest: number;
      readonly busiestCycles: number;
      readonly meanCycles: number;
    }
  | { readonly kind: 'host-copies'; readonly bytes: number; readonly cycles: number };

export interface Place {
  readonly file: string;
  readonly line: number;
}

export type Advice = Observation & {
  /** Never empty. */
  readonly places: readonly Place[];
  /** For a loop that is not pipelined, what overlap would save. For the rest, an upper bound. */
  readonly savedCycles: number;
  /** The share of its engine's busy time that is wasted, whether or not the run waits for it. */
  readonly wastedShare?: number;
};

/** Smaller gains are within the error of the estimates. */
const LEAST_SAVED_SHARE = 0.02;

export function gainsTime({ savedCycles }: Advice, runCycles: number): boolean {
  return savedCycles > LEAST_SAVED_SHARE * runCycles;
}

export type Adviser = (run: Run, figures: Figures) => Advice[];
