// The simulator's entry point, for the page and the command line alike.
import { CHIPS, type Chip } from './chip/chips';
import { buildChecked } from './project/checked-build';
import type { Project } from './project/project';
import { NOWHERE, type Diagnostic } from './run/diagnostic';
import { Recorder, unstartedRun } from './run/recorder';
import { simulationWithoutMemory, type Simulation } from './run/simulation';
import type { BuiltProgram, RunOptions, Target } from './target';
import type { BuildRequest } from './toolchain/build-request';
import type { Build } from './toolchain/compile';

/** Compiles a request, here or elsewhere, or finds it compiled. */
export type Builder = (request: BuildRequest) => Promise<Build>;

export interface ProjectBuild {
  /** Undefined after an error. */
  readonly programs: readonly BuiltProgram[] | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const TARGETS = Object.values(
  import.meta.glob<Target>('./*/target.ts', { eager: true, import: 'target' }),
);

function targetOf(project: Project, chip: Chip = CHIPS[project.settings.chip]): Target | undefined {
  const offered = chip.apis.flatMap((api) => TARGETS.filter((target) => target.api === api));
  return offered.findLast((target) => target.accepts(project));
}

function noTarget(project: Project): Diagnostic {
  const others = Object.values(CHIPS).filter((chip) => targetOf(project, chip));
  if (others.length === 0) {
    const message = 'there is nothing to compile; a kernel goes in a file whose name ends in .pl';
    return { ...NOWHERE, severity: 'error', code: 'compile', message };
  }
  const message =
    `${CHIPS[project.settings.chip].name} cannot run ${project.sources.join(', ')}; ` +
    `choose one of: ${others.map(({ id }) => id).join(', ')}`;
  return { ...NOWHERE, severity: 'error', code: 'unsupported-on-chip', message };
}

export async function buildProject(project: Project, build: Builder): Promise<ProjectBuild> {
  const target = targetOf(project);
  if (!target) return { programs: undefined, diagnostics: [noTarget(project)] };
  const programs: BuiltProgram[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const request of target.buildRequests(project)) {
    const { wasm, diagnostics: found } = await buildChecked(request, build);
    diagnostics.push(...found.map((each) => target.explain?.(each, request) ?? each));
    if (!wasm) return { programs: undefined, diagnostics };
    programs.push({ request, wasm });
  }
  return { programs, diagnostics };
}

export async function runProject(
  project: Project,
  { programs, diagnostics }: ProjectBuild,
  options: RunOptions,
): Promise<Simulation> {
  const { chip } = project.settings;
  const target = targetOf(project);
  if (!programs || !target) return simulationWithoutMemory(unstartedRun(chip, diagnostics));
  const recorder = new Recorder(chip);
  recorder.diagnostics.push(...diagnostics);
  return target.run({ project, programs, recorder, options });
}

export async function simulate(
  project: Project,
  build: Builder,
  options: RunOptions,
): Promise<Simulation> {
  return runProject(project, await buildProject(project, build), options);
}
