import type { Run } from '../../run/run';
import { figuresOf } from '../figures';
import { gainsTime, type Advice, type Adviser } from './advice';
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

/** Waste this large is worth knowing of even while other work hides it. */
const NOTABLE_WASTE = 0.4;

/** What would make the run quicker, the largest gain first. */
export function adviceFor(run: Run): Advice[] {
  const figures = figuresOf(run);
  return ADVISERS.flatMap((adviser) => adviser(run, figures))
    .filter((advice) => gainsTime(advice, run.cycles) || (advice.wastedShare ?? 0) > NOTABLE_WASTE)
    .sort((a, b) => b.savedCycles - a.savedCycles);
}
