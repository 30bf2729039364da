// Advice on pipelined loops with so few turns that filling and draining them shows.
import { NONE, STAGES, type Run } from '../../run/run';
import { sum } from '../collections';
import type { Adviser } from './advice';
import { loopsOfSource } from './executions';

/** With more turns than this, smaller tiles have little left to gain. */
const FEW_TURNS = 8;
const COMPUTE = STAGES.indexOf('compute');

/** Each has an entry for each of `Run.loops`. */
interface Passes {
  readonly lastTurn: Int32Array;
  readonly computeCycles: Float64Array;
  readonly transferCycles: Float64Array;
  readonly criticalCycles: Float64Array;
}

function passesOf(run: Run, isCritical: Uint8Array): Passes {
  const { count, loop, turn, stage, cycles } = run.instructions;
  const { length } = run.loops;
  const lastTurn = new Int32Array(length);
  const [computeCycles, transferCycles, criticalCycles] = [0, 1, 2].map(
    () => new Float64Array(length),
  );
  for (let i = 0; i < count; i++) {
    if (stage[i] === NONE) continue;
    lastTurn[loop[i]] = Math.max(lastTurn[loop[i]], turn[i]);
    (stage[i] === COMPUTE ? computeCycles : transferCycles)[loop[i]] += cycles[i];
    criticalCycles[loop[i]] += isCritical[i] * cycles[i];
  }
  return { lastTurn, computeCycles, transferCycles, criticalCycles };
}

export const shortPipelines: Adviser = (run, { isCritical }) => {
  const { lastTurn, computeCycles, transferCycles, criticalCycles } = passesOf(run, isCritical);
  // However small its tiles, a loop takes as long as its busier engine.
  const excessOf = (index: number): number =>
    Math.max(criticalCycles[index] - Math.max(computeCycles[index], transferCycles[index]), 0);
  return loopsOfSource(run).flatMap(({ place, indexes }) => {
    const turns = 1 + indexes.reduce((most, index) => Math.max(most, lastTurn[index]), 0);
    if (turns > FEW_TURNS) return [];
    const savedCycles = sum(indexes, excessOf);
    return { kind: 'short-pipeline', turns, places: [place], savedCycles } as const;
  });
};
