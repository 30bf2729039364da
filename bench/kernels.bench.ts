// One launch of each workload, with all checks on and values computed, against a C matrix product.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS, openProject } from '../src/sim-worker/project/project';
import { buildProject, runProject } from '../src/sim-worker/simulate';
import { cachedBuilder } from '../tools/cached-builder';
import { millisecondsOf, type Figure } from './figure';

/** In yardsticks. */
const TARGETS = { add: 0.028, softmax: 0.054, conv: 0.032, matmul: 0.21 };
const EXTRA_LAUNCHES = 10;
const ROUNDS = 9;
const YARDSTICK = '.cache/bench/yardstick';

/** A function that runs the workload and gives its time. */
async function timerOf(name: string, launches: number): Promise<() => Promise<number>> {
  const project = openProject({
    files: [{ path: 'main.pl', content: readFileSync(`bench/workloads/${name}.pl`) }],
    settings: { ...DEFAULT_SETTINGS, defines: [`REPEAT=${launches}`] },
  });
  const build = await buildProject(project, cachedBuilder);
  return () =>
    millisecondsOf(async () => {
      const { run } = await runProject(project, build, { values: true, history: false });
      if (run.exitCode !== 0) throw new Error(`${name} failed: ${run.diagnostics[0].message}`);
    });
}

export async function measure(): Promise<Figure[]> {
  execFileSync('gcc', ['-O2', '-fno-tree-vectorize', '-o', YARDSTICK, 'bench/yardstick.c']);
  const figures: Figure[] = [];
  for (const [name, target] of Object.entries(TARGETS)) {
    const [one, many] = [await timerOf(name, 1), await timerOf(name, 1 + EXTRA_LAUNCHES)];
    // Taking turns, and the best of each, keeps a machine whose speed drifts from favouring either.
    let [yardstick, short, long] = [Infinity, Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      yardstick = Math.min(yardstick, parseFloat(execFileSync(YARDSTICK).toString()));
      short = Math.min(short, await one());
      long = Math.min(long, await many());
    }
    // The difference leaves out making the test's data.
    const launch = (long - short) / EXTRA_LAUNCHES;
    const detail = `${launch.toFixed(1)} ms a launch; yardstick ${yardstick.toFixed(0)} ms`;
    figures.push({ name: `${name} / yardstick`, ratio: launch / yardstick, target, detail });
  }
  return figures;
}
