// Runs a host program: C or C++ with `main`, which calls bmlib and bmcv.
import { hostBuildRequest, isHostSource } from '../host/build';
import type { Simulation } from '../run/simulation';
import type { Target, TargetRun } from '../target';
import { HOST_FUNCTIONS } from './functions';
import { IMPORT_MODULE, SDK_HEADERS } from './headers';
import { Runtime } from './runtime/runtime';

async function run(input: TargetRun): Promise<Simulation> {
  const runtime = new Runtime(input, IMPORT_MODULE, HOST_FUNCTIONS);
  await runtime.process.instance.load();
  runtime.process.runMain();
  return runtime.finish();
}

export const target: Target = {
  api: 'bmlib',
  accepts: ({ sources }) => sources.some(isHostSource),
  buildRequests: (project) => [
    hostBuildRequest(project, project.sources.filter(isHostSource), { headers: SDK_HEADERS }),
  ],
  run,
};
