// A simulator that runs nothing. It answers the editor, even while a run keeps the others busy.
import type { Api } from '../../sim-worker/chip/chips';
import type { Completion, HelpEntry, Qualifier } from '../../sim-worker/project/help';
import type { ProjectData } from '../../sim-worker/project/project';
import { hasError, type Diagnostic } from '../../sim-worker/run/diagnostic';
import { checkSyntax } from './compiler';
import { Simulator } from './simulator';

let simulator: Simulator | undefined;

function assistant(): Simulator {
  if (!simulator?.isAlive) simulator = new Simulator();
  return simulator;
}

export function findCompletions(
  api: Api,
  qualifier: Qualifier,
  prefix: string,
): Promise<Completion[]> {
  return assistant()
    .call((worker) => worker.completionsFor(api, qualifier, prefix))
    .catch(() => []);
}

export function findHelp(api: Api, qualifier: Qualifier, word: string): Promise<HelpEntry[]> {
  return assistant()
    .call((worker) => worker.helpFor(api, qualifier, word))
    .catch(() => []);
}

/** What a build would say, short of linking. Undefined if the check was interrupted. */
export function checkProject({
  files,
  settings,
}: ProjectData): Promise<readonly Diagnostic[] | undefined> {
  // Data files would only be copied to the worker for nothing.
  const texts = files.filter(({ content }) => typeof content === 'string');
  return assistant()
    .build({ files: texts, settings }, async (request) => {
      const diagnostics = await checkSyntax(request);
      return { wasm: hasError(diagnostics) ? undefined : new Uint8Array(), diagnostics };
    })
    .catch(() => undefined);
}
