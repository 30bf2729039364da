// Advice on loops whose engines take turns.
import { CHIPS } from '../../chip/chips';
import { NONE, type Run } from '../../run/run';
import { sum } from '../collections';
import type { Advice, Adviser } from './advice';
import { loopsOfSource, type Executions } from './executions';
import { predictStages } from './loop-stages';
import { cyclesSavedByOverlap, executionOf, turnOf, type SourceLoop } from './overlap';

const SAMPLED_TURNS = 3;
/** A turn longer than this holds a loop of its own, which is the one to pipeline. */
const MOST_SAMPLED_INSTRUCTIONS = 3000;
const MOST_STUDIED_LOOPS = 8;

function sourceLoopOf({ loops }: Run, { indexes }: Executions): SourceLoop {
  const execution = new Int32Array(loops.length).fill(NONE);
  const turn = new Int32Array(loops.length).fill(NONE);
  for (const index of indexes) execution[index] = index;
  // A loop is recorded after the one around it.
  loops.forEach(({ parent, parentTurn }, index) => {
    if (execution[index] !== NONE || parent === NONE || execution[parent] === NONE) return;
    execution[index] = execution[parent];
    turn[index] = turn[parent] === NONE ? parentTurn : turn[parent];
  });
  return { execution, turn };
}

/** The cycles of each execution, with those of the loops inside it. */
function cyclesByLoop({ loops, instructions: { count, loop, cycles } }: Run): Float64Array {
  const totals = new Float64Array(loops.length);
  for (let i = 0; i < count; i++) if (loop[i] !== NONE) totals[loop[i]] += cycles[i];
  for (let index = loops.length - 1; index >= 0; index--) {
    if (loops[index].parent !== NONE) totals[loops[index].parent] += totals[index];
  }
  return totals;
}

/** Marks the loops that are pipelined or hold one that is. */
function holdsPipeline({ loops }: Run): Uint8Array {
  const marks = new Uint8Array(loops.length);
  for (let index = loops.length - 1; index >= 0; index--) {
    const { pipelined, parent } = loops[index];
    if (pipelined) marks[index] = 1;
    if (marks[index] === 1 && parent !== NONE) marks[parent] = 1;
  }
  return marks;
}

function firstTurns(run: Run, loop: SourceLoop, execution: number): number[][] | undefined {
  const turns: number[][] = [];
  let [current, sampled] = [NONE, 0];
  for (let i = 0; i < run.instructions.count; i++) {
    if (executionOf(run, loop, i) !== execution) continue;
    if (++sampled > MOST_SAMPLED_INSTRUCTIONS) return undefined;
    if (turnOf(run, loop, i) !== current) {
      if (turns.length === SAMPLED_TURNS) break;
      current = turnOf(run, loop, i);
      turns.push([]);
    }
    turns[turns.length - 1].push(i);
  }
  return turns;
}

export const notPipelined: Adviser = (run, { coreCount }) => {
  const [totals, overlaps] = [cyclesByLoop(run), holdsPipeline(run)];
  const studied = loopsOfSource(run)
    .filter(({ indexes }) => indexes.every((index) => overlaps[index] === 0))
    .map((executions) => ({ executions, cycles: sum(executions.indexes, (i) => totals[i]) }))
    .sort((a, b) => b.cycles - a.cycles)
    .slice(0, MOST_STUDIED_LOOPS);

  const found = studied.flatMap(({ executions }) => {
    const loop = sourceLoopOf(run, executions);
    const sample = executions.indexes.reduce((a, b) => (totals[b] > totals[a] ? b : a));
    const turns = firstTurns(run, loop, sample);
    const predicted = turns && turns.length > 1 ? predictStages(run, turns) : undefined;
    if (!turns || !predicted) return [];
    const { stages, extraLmemBytes } = predicted;
    const savedCycles = cyclesSavedByOverlap(run, loop, stages, coreCount);
    const cycle = run.instructions.start[turns[0][0]];
    const peakBytes = run.launches.findLast(({ start }) => start <= cycle)?.peakLmemBytes ?? 0;
    const advice: Advice = {
      kind: 'not-pipelined',
      cyclesAfter: run.cycles - savedCycles,
      extraLmemBytes,
      fits: peakBytes + extraLmemBytes <= CHIPS[run.chip].lmemBytesPerLane,
      places: [executions.place],
      savedCycles,
    };
    return { advice, loop, sample };
  });

  // Of loops inside one another only one can overlap: keep the one that gains most.
  const kept: typeof found = [];
  for (const next of found.sort((a, b) => b.advice.savedCycles - a.advice.savedCycles)) {
    const nests = ({ loop, sample }: typeof next): boolean =>
      loop.execution[next.sample] !== NONE || next.loop.execution[sample] !== NONE;
    if (!kept.some(nests)) kept.push(next);
  }
  return kept.map(({ advice }) => advice);
};
