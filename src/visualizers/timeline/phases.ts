// The prologue, steady state and epilogue of each pipelined loop.
import { NONE } from '../../sim-worker/run/run';
import { perRun } from '../shared/per-run';
import { loopStepOf } from '../shared/steps';
import { endOf } from '../shared/tracks';

export interface Phase {
  readonly kind: 'prologue' | 'steady' | 'epilogue';
  readonly start: number;
  end: number;
}

/** By core, in order. The pipeline fills until its last stage starts, and drains after its first ends. */
export const phasesOf = perRun((run): readonly (readonly Phase[] | undefined)[] => {
  const { count, core, loop, stage, start } = run.instructions;
  const firstFull = new Float64Array(run.loops.length).fill(-1);
  const lastFull = new Float64Array(run.loops.length).fill(Infinity);
  const lastSteps = new Int32Array(3 * run.loops.length).fill(NONE);
  for (let row = 0; row < count; row++) {
    if (stage[row] === NONE) continue;
    const [at, step] = [3 * loop[row] + stage[row], loopStepOf(run, row)];
    if (lastSteps[at] === NONE) firstFull[loop[row]] = Math.max(firstFull[loop[row]], step);
    lastSteps[at] = step;
  }
  lastSteps.forEach((step, at) => {
    const index = Math.floor(at / 3);
    if (step !== NONE) lastFull[index] = Math.min(lastFull[index], step);
  });

  const phases: Phase[][] = [];
  const latestLoop: number[] = [];
  for (let row = 0; row < count; row++) {
    if (stage[row] === NONE) continue;
    const step = loopStepOf(run, row);
    const kind =
      step < firstFull[loop[row]] ? 'prologue' : step > lastFull[loop[row]] ? 'epilogue' : 'steady';
    const list = (phases[core[row]] ??= []);
    const open = list.at(-1);
    if (open?.kind === kind && latestLoop[core[row]] === loop[row]) {
      open.end = Math.max(open.end, endOf(run, row));
    } else {
      list.push({ kind, start: start[row], end: endOf(run, row) });
    }
    latestLoop[core[row]] = loop[row];
  }
  return phases;
});
