import { EXAMPLES, FIRST_EXAMPLE, projectOf } from '../src/examples';
import { openProject } from '../src/sim-worker/project/project';
import { buildProject } from '../src/sim-worker/simulate';
import { requestKey } from '../src/sim-worker/toolchain/request-key';
import { cachedBuilder } from './cached-builder';
import type { GeneratedFiles } from './generated-files';

/** The index lists the keys of the builds; each is the file `precompiled/KEY.wasm`. */
export async function precompile(
  ids: readonly string[] | 'all' | 'first',
): Promise<GeneratedFiles> {
  const isWanted = (id: string): boolean =>
    ids === 'all' || id === FIRST_EXAMPLE.id || (ids !== 'first' && ids.includes(id));
  const programs = new Map<string, Uint8Array>();
  for (const example of EXAMPLES.filter(({ id }) => isWanted(id))) {
    const build = await buildProject(openProject(await projectOf(example)), cachedBuilder);
    if (!build.programs || build.diagnostics.length > 0) {
      const messages = build.diagnostics.map(
        ({ file, line, message }) => `${file}:${line}: ${message}`,
      );
      throw new Error(`example '${example.id}' does not compile cleanly:\n${messages.join('\n')}`);
    }
    for (const { request, wasm } of build.programs) programs.set(requestKey(request), wasm);
  }
  return {
    files: new Map([...programs].map(([key, wasm]) => [`precompiled/${key}.wasm`, wasm])),
    index: [...programs.keys()],
  };
}
