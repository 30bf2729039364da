// Each SIPU example compares its result with a scalar loop of its own, and prints how many differ.
import { expect, test } from 'vitest';
import { EXAMPLES, projectOf } from '.';
import { runFiles } from '../../tools/run-source';

const product = (k: number) =>
  Math.round(4 * Math.sin(0.11 * k)) * Math.round(4 * Math.cos(0.12 * k));
const corner = Array.from({ length: 256 }, (_, k) => product(k)).reduce((a, b) => a + b);

const OUTPUTS: Record<string, string | RegExp> = {
  'sipu-saxpy': `y[149] = ${2.5 * 149 - 200};`,
  'sipu-masked': `${Array.from({ length: 52 }, (_, i) => 40 * Math.cos(0.45 * i)).filter((x) => x <= -0.5).length} of 52`,
  // Twice the odd numbers below 100, less the even ones up to it.
  'sipu-reduction': `dot = ${2 * 50 ** 2 - 50 * 51};`,
  // Near the top of a sine: the root of 2, times a weight of 1.03.
  'sipu-rmsnorm': /y\[0\]\[31\] = 1\.4[56]/,
  'sipu-matmul': `D[0][0] = ${corner};`,
};

test.each(EXAMPLES.filter(({ group }) => group === 'sipu'))('example $id', async (example) => {
  const { files, settings } = await projectOf(example);
  const { run } = await runFiles(
    Object.fromEntries(files.map(({ path, content }) => [path, content])),
    settings,
  );
  expect(run.diagnostics.map(({ code }) => code)).toEqual(
    example.id === 'sipu-matmul' ? ['convention'] : [],
  );
  expect(run.stdout).toMatch(OUTPUTS[example.id]);
  expect(run.stdout).toContain('; 0 wrong');
});
