// Runs a host program: C or C++ with `main`, which calls bmlib and bmcv.
import { definesMain, isHostSource } from '../host/build';
import { withForms } from '../ppl/build';
import type { Project } from '../project/project';
import type { Diagnostic } from '../run/diagnostic';
import type { Simulation } from '../run/simulation';
import type { Target, TargetRun } from '../target';
import type { BuildRequest } from '../toolchain/build-request';
import { HOST_FUNCTIONS } from './functions';
import { IMPORT_MODULE, SDK_HEADERS } from './headers';
import { buildRequests, isKernelSource, sourceOf } from './programs';
import { Runtime } from './runtime/runtime';

const OTHER_LIBRARIES =
  /^'(bmruntime\w*\.h|bm_wrapper\.hpp|opencv2\/.*|libav\w+\/.*)' file not found/;

/** Beside a kernel, C++ without `main` is part of that kernel's program. */
function accepts(project: Project): boolean {
  const sources = project.sources.filter(isHostSource);
  const hasKernels = project.sources.some(isKernelSource);
  return hasKernels ? definesMain(project, sources) : sources.length > 0;
}

function explain(diagnostic: Diagnostic, request: BuildRequest): Diagnostic {
  if (isKernelSource(sourceOf(request))) return withForms(diagnostic, request);
  const name = /^no matching function for call to '(\w+)'/.exec(diagnostic.message)?.[1];
  const signature = HOST_FUNCTIONS.find((each) => each.name === name)?.signature;
  const addition = OTHER_LIBRARIES.test(diagnostic.message)
    ? 'Only bmlib, bmcv and the standard library are here: not bmruntime, OpenCV or FFmpeg'
    : signature && `It is declared as:\n  ${signature}`;
  return addition ? { ...diagnostic, message: `${diagnostic.message}. ${addition}` } : diagnostic;
}

async function run(input: TargetRun): Promise<Simulation> {
  const runtime = new Runtime(input, IMPORT_MODULE, HOST_FUNCTIONS);
  const { instance } = runtime.process;
  await instance.load();
  for (const each of HOST_FUNCTIONS) {
    if ('run' in each && instance.importNames.has(each.name)) await each.prepare?.();
  }
  runtime.process.runMain();
  return runtime.finish();
}

export const target: Target = {
  api: 'bmlib',
  accepts,
  buildRequests: (project) => buildRequests(project, SDK_HEADERS),
  explain,
  run,
};
