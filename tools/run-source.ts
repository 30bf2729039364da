// Runs programs in-process, for tests.
import { parseNpy, encodeNpy } from '../src/sim-worker/formats/npy';
import { DEFAULT_SETTINGS, openProject, type Settings } from '../src/sim-worker/project/project';
import type { Simulation } from '../src/sim-worker/run/simulation';
import { simulate } from '../src/sim-worker/simulate';
import { cachedBuilder } from './cached-builder';

export const PPL_PRELUDE = '#include "ppl.h"\n#include "ppl_wrapper_func.h"\n';

export function runFiles(
  files: Readonly<Record<string, string | Uint8Array>>,
  settings: Partial<Settings> = {},
): Promise<Simulation> {
  const project = openProject({
    files: Object.entries(files).map(([path, content]) => ({ path, content })),
    settings: { ...DEFAULT_SETTINGS, ...settings },
  });
  return simulate(project, cachedBuilder, { values: true, history: true });
}

/** Runs a `main.pl` made of both headers and `source`, whose first line is therefore line 3. */
export function runPpl(source: string, settings: Partial<Settings> = {}): Promise<Simulation> {
  return runFiles({ 'main.pl': PPL_PRELUDE + source }, settings);
}

/** The final values of the buffer that was allocated `index`-th. */
export function outputValues({ outputs }: Simulation, index: number): number[] {
  return [...parseNpy(encodeNpy(outputs[index]), `buffer ${index}`).values];
}
