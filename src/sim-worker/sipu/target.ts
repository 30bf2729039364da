// Runs a program for the SIPU: a `main` that calls intrinsics itself, or launches kernels.
import { Fault, NOWHERE } from '../run/diagnostic';
import { simulationWithoutMemory, type Simulation } from '../run/simulation';
import type { Target, TargetRun } from '../target';
import { inProject } from '../toolchain/build-request';
import { sipuBuildRequest } from './compile/build';
import { explainSipu } from './compile/explain';
import { kernelName } from './runtime/kernels';
import { prepareProgram, type SipuProgram } from './runtime/program';
import { Session } from './runtime/session';

async function run(input: TargetRun): Promise<Simulation> {
  const { recorder, programs } = input;
  let program: SipuProgram;
  try {
    program = prepareProgram(programs[0].wasm);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    recorder.report({ ...NOWHERE, severity: 'error', code: error.code, message: error.message });
    return simulationWithoutMemory(recorder.finish(''));
  }
  for (const kernel of program.instrumented.kernels) {
    recorder.kernels.push({
      name: kernelName(kernel),
      location: inProject(kernel.location) ?? NOWHERE,
    });
  }
  return new Session(input, program).run();
}

export const target: Target = {
  api: 'sipu',
  accepts: ({ sources }) =>
    sources.length > 0 && sources.every((path) => /\.(su|c|cc|cpp|cxx)$/i.test(path)),
  buildRequests: (project) => [sipuBuildRequest(project)],
  explain: explainSipu,
  run,
};
