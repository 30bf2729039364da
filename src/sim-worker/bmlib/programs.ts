// A host project is up to three kinds of program: the host's own, the `.pl` kernels, and libraries
// for the device's ARM processor.
import BMCV_HELPERS from '../bmcv/exported-helpers.c?raw';
import { CHIPS } from '../chip/chips';
import { definesMain, hostBuildRequest, isHostSource } from '../host/build';
import { pplBuildRequest } from '../ppl/build';
import type { Project } from '../project/project';
import type { BuiltProgram } from '../target';
import { collectSources, PROJECT_FOLDER, type BuildRequest } from '../toolchain/build-request';

export const isKernelSource = (path: string): boolean => /\.pl$/i.test(path);

/** `blur` for `blur.c`, `lib/libblur.so` and the like. */
function libraryStem(path: string): string {
  return path.replace(/^.*\//, '').replace(/^lib|\.\w+$/g, '');
}

/** The sources that the program, or its arguments, name as a library to load. */
function librarySources(project: Project): string[] {
  const sources = project.sources.filter(isHostSource);
  const text = Object.values(collectSources(project, sources)).join('\n');
  if (!text.includes('bmcpu_load_library')) return [];
  const quoted = [...text.matchAll(/(?<!include\s*)"([^"\n]+\.(?:so|c|cc|cpp|cxx))"/g)];
  const stems = [...quoted.map(([, name]) => name), ...project.settings.args].map(libraryStem);
  return sources.filter(
    (path) => stems.includes(libraryStem(path)) && !definesMain(project, [path]),
  );
}

/** The host's own comes first. */
export function buildRequests(project: Project, headers: BuildRequest['files']): BuildRequest[] {
  const libraries = librarySources(project);
  const own = project.sources.filter((path) => isHostSource(path) && !libraries.includes(path));
  const kernels = project.sources.filter(isKernelSource);
  const runsKernels = kernels.length > 0 && CHIPS[project.settings.chip].apis.includes('ppl');
  return [
    hostBuildRequest(project, own, { headers, helpers: BMCV_HELPERS }),
    ...libraries.map((path) => hostBuildRequest(project, [path], { headers, isLibrary: true })),
    ...(runsKernels ? [pplBuildRequest(project, kernels)] : []),
  ];
}

export function sourceOf({ units }: BuildRequest): string {
  return units[0].path.slice(PROJECT_FOLDER.length);
}

export function kernelProgram(programs: readonly BuiltProgram[]): BuiltProgram | undefined {
  return programs.find(({ request }) => isKernelSource(sourceOf(request)));
}

export function libraryProgram(
  programs: readonly BuiltProgram[],
  name: string,
): BuiltProgram | undefined {
  return programs.slice(1).find(({ request }) => {
    const source = sourceOf(request);
    return isHostSource(source) && libraryStem(source) === libraryStem(name);
  });
}
