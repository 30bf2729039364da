import type { Run } from '../../run/run';
import { figuresOf } from '../figures';
import type { Advice, Adviser } from './advice';
import { idleCores, unevenCores } from './cores';
import { idleCube, idleEus, idleLanes, inPlace } from './lanes';
import { notPipelined } from './serial-loops';
import { shortPipelines } from './short-pipelines';
import { fewChannels, hostCopies, reloaded, shortRuns } from './transfers';

const ADVISERS: readonly Adviser[] = [
  ...[notPipelined, shortPipelines],
  ...[idleLanes, idleEus, idleCube, inPlace],
  ...[shortRuns, fewChannels, reloaded, hostCopies],
  ...[idleCores, unevenCores],
];

/** Smaller gains are within the error of the estimates. */
const LEAST_SAVED_SHARE = 0.02;

/** What would make the run quicker, the largest gain first. */
export function adviceFor(run: Run): Advice[] {
  const figures = figuresOf(run);
  return ADVISERS.flatMap((adviser) => adviser(run, figures))
    .filter(({ savedCycles }) => savedCycles > LEAST_SAVED_SHARE * run.cycles)
    .sort((a, b) => b.savedCycles - a.savedCycles);
}
