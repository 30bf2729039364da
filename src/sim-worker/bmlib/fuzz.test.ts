// Whatever arguments a program passes to bmlib or bmcv, the answer must be a status or a diagnostic
// about the program, never a failure of our own. FUZZ_RUNS sets the length.
import { expect, test } from 'vitest';
import { cachedBuilder } from '../../../tools/cached-builder';
import { DEFAULT_SETTINGS, openProject, type Settings } from '../project/project';
import { buildProject, runProject } from '../simulate';
import { HOST_FUNCTIONS } from './functions';
import SUPPORT from './test-programs/fuzz.h?raw';

const FUNCTIONS = HOST_FUNCTIONS.filter((each) => 'run' in each);
const RUNS = Number(process.env.FUZZ_RUNS ?? FUNCTIONS.length);
const CALLS_A_RUN = 24;

const MAKERS: [RegExp, string][] = [
  [/^bm_handle_t$/, 'handle()'],
  [/^bm_image$/, 'image()'],
  [/^bm_image\*$/, 'images()'],
  [/^bm_(device|system)_mem_t$/, 'mem()'],
  [/^bm_device_mem_t\*$/, 'mems()'],
  [/\*$/, 'pointer()'],
  [/^(float|double)$/, 'fraction()'],
  [/^(unsigned|int|long|char|bool|size_t|u\d+)/, 'number()'],
];

function argumentFor({ declaration, name }: { declaration: string; name: string }): string {
  const type = declaration
    .replace(/\[.*/, '*')
    .replace(new RegExp(`\\b${name}\\b|const |&`, 'g'), '')
    .replace(/\s+\*/g, '*')
    .trim();
  if (declaration.includes('(')) return 'pointer()';
  return MAKERS.find(([pattern]) => pattern.test(type))?.[1] ?? `*(${type} *)words()`;
}

const CASES = FUNCTIONS.map(({ name, parameters }, index) => {
  const args = parameters.filter(({ declaration }) => declaration !== '...').map(argumentFor);
  return `case ${index}: ${name}(${args.join(', ')}); break;`;
});
const SOURCE = `#include "fuzz.h"
static void call(int function) { switch (function) {\n${CASES.join('\n')}\n} }`;

test(
  'random calls of every function',
  async () => {
    const open = (settings: Partial<Settings>) =>
      openProject({
        files: [
          { path: 'main.c', content: SOURCE },
          { path: 'fuzz.h', content: SUPPORT },
        ],
        settings: { ...DEFAULT_SETTINGS, ...settings },
      });
    const build = await buildProject(open({}), cachedBuilder);
    expect(build.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

    const failures = new Map<string, string>();
    const worked = new Set<string>();
    for (let seed = 0; seed < RUNS; seed++) {
      const index = seed % FUNCTIONS.length;
      const round = Math.floor(seed / FUNCTIONS.length);
      const { name, chips } = FUNCTIONS[index];
      const settings = {
        chip: chips[round % chips.length],
        hostMode: round % 3 === 2 ? 'soc' : 'pcie',
        args: [index, seed, CALLS_A_RUN].map(String),
      } as const;
      const { run } = await runProject(open(settings), build, { values: true, history: true });
      const failure = run.diagnostics.find(({ code }) => code === 'internal');
      if (failure) failures.set(name, `seed ${seed}: ${failure.message}`);
      if (run.opNames.includes(name)) worked.add(name);
    }
    expect([...failures]).toEqual([]);
    // Calls that are all refused would test nothing.
    expect(worked.size).toBeGreaterThan(50);
  },
  30 * 60_000,
);
