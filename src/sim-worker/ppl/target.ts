// Runs a PPL program: its `__TEST__` function, and through that its kernels.
import type { Project } from '../project/project';
import { NOWHERE, type Diagnostic } from '../run/diagnostic';
import type { Recorder } from '../run/recorder';
import { NONE, type EntryInfo } from '../run/run';
import { simulationWithoutMemory, type Simulation } from '../run/simulation';
import type { Target, TargetRun } from '../target';
import { inProject } from '../toolchain/build-request';
import { instrument, type MarkedFunction } from '../toolchain/wasm/instrument';
import { pplBuildRequest, withForms } from './build';
import { createDispatcher } from './issue/dispatch';
import { functionName } from './issue/kernel-names';
import { Session } from './issue/session';
import { contentOf } from './model/storage';
import { OPERATIONS } from './ops';

function entryOf({ signature, location }: MarkedFunction): EntryInfo {
  return { name: functionName(signature), signature, location: inProject(location) ?? NOWHERE };
}

function inSourceOrder(functions: readonly MarkedFunction[]): MarkedFunction[] {
  return functions.toSorted((a, b) => a.location.line - b.location.line);
}

function noTestToRun({ tests, kernels }: Recorder, project: Project): Diagnostic {
  const names = (entries: EntryInfo[]): string => entries.map(({ name }) => name).join(', ');
  const message =
    tests.length > 0
      ? `there is no test called '${project.settings.test}'; the tests are: ${names(tests)}`
      : kernels.length > 0
        ? `there is nothing to run: no __TEST__ function calls a kernel. The kernels are: ${names(kernels)}`
        : 'there is nothing to run: write a __KERNEL__ function, and a __TEST__ function that calls it';
  const location = (tests.at(0) ?? kernels.at(0))?.location;
  return {
    ...(location ?? { file: project.sources[0], line: 1, column: 1 }),
    severity: 'error',
    code: 'no-test',
    message,
  };
}

async function run({
  project,
  programs: [built],
  recorder,
  options,
}: TargetRun): Promise<Simulation> {
  const program = instrument(built.wasm, { guardMemory: true });
  const tests = inSourceOrder(program.tests);
  recorder.kernels.push(...inSourceOrder(program.kernels).map(entryOf));
  recorder.tests.push(...tests.map(entryOf));
  const wanted = project.settings.test;
  const test = tests.find(({ signature }) => wanted === '' || functionName(signature) === wanted);
  if (!test) {
    recorder.report(noTestToRun(recorder, project));
    return simulationWithoutMemory(recorder.finish('', 2));
  }
  recorder.test = functionName(test.signature);

  const sourceFiles = built.request.files;
  const dispatch = createDispatcher(OPERATIONS);
  const session = new Session({ project, program, sourceFiles, recorder, options, dispatch });
  await session.instance.load();
  if (session.run('_initialize')) session.run(test.symbol);

  // A launch's own storages, such as vector registers, are not the test's buffers.
  const buffers = session.storages.flatMap((storage) =>
    storage?.space === 'global' && recorder.storages[storage.id].launch === NONE ? [storage] : [],
  );
  return {
    run: recorder.finish(session.output.text),
    outputs: buffers.map((buffer) => ({
      dtype: buffer.dtype,
      shape: buffer.shape,
      bytes: contentOf(buffer).bytes.subarray(0, buffer.bytes),
    })),
    files: new Map(),
    inspector: session.history,
  };
}

export const target: Target = {
  api: 'ppl',
  accepts: ({ sources }) => sources.some((path) => /\.pl$/i.test(path)),
  buildRequests: (project) => [pplBuildRequest(project, project.sources)],
  explain: withForms,
  run,
};
