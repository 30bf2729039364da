// One launch of each workload, with all checks on and values computed, against a C matrix product.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS, openProject } from '../src/sim-worker/project/project';
import { buildProject, runProject } from '../src/sim-worker/simulate';
import { cachedBuilder } from '../tools/cached-builder';
import { median, medianMilliseconds, type Figure } from './figure';

/** In yardsticks. */
const TARGETS = { add: 0.028, softmax: 0.054, conv: 0.032, matmul: 0.21 };
const EXTRA_LAUNCHES = 10;
const TIMINGS = 5;

function yardstickMilliseconds(): number {
  const program = '.cache/bench/yardstick';
  execFileSync('gcc', ['-O2', '-fno-tree-vectorize', '-o', program, 'bench/yardstick.c']);
  return median(
    Array.from({ length: TIMINGS }, () => parseFloat(execFileSync(program).toString())),
  );
}

async function runMilliseconds(name: string, launches: number): Promise<number> {
  const project = openProject({
    files: [{ path: 'main.pl', content: readFileSync(`bench/workloads/${name}.pl`) }],
    settings: { ...DEFAULT_SETTINGS, defines: [`REPEAT=${launches}`] },
  });
  const build = await buildProject(project, cachedBuilder);
  return medianMilliseconds(async () => {
    const { run } = await runProject(project, build, { values: true, history: false });
    if (run.exitCode !== 0) throw new Error(`${name} failed: ${run.diagnostics[0].message}`);
  }, TIMINGS);
}

export async function measure(): Promise<Figure[]> {
  const yardstick = yardstickMilliseconds();
  const figures: Figure[] = [];
  for (const [name, target] of Object.entries(TARGETS)) {
    // The difference leaves out making the test's data.
    const launch =
      ((await runMilliseconds(name, 1 + EXTRA_LAUNCHES)) - (await runMilliseconds(name, 1))) /
      EXTRA_LAUNCHES;
    const detail = `${launch.toFixed(1)} ms a launch; yardstick ${yardstick.toFixed(0)} ms`;
    figures.push({ name: `${name} / yardstick`, ratio: launch / yardstick, target, detail });
  }
  return figures;
}
