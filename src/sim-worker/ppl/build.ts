// How PPL sources are compiled.
import type { Project } from '../project/project';
import type { Diagnostic } from '../run/diagnostic';
import {
  collectSources,
  PROJECT_FOLDER,
  SDK_FOLDER,
  sdkFiles,
  type BuildRequest,
} from '../toolchain/build-request';
import { C_INCLUDES, CXX_INCLUDES, LIBRARY_FOLDER } from '../toolchain/compile';
import { operationsHeader } from './bindings';
import { OPERATIONS } from './ops';

const HEADERS = {
  ...sdkFiles(
    import.meta.glob<string>('./include/*.h', { eager: true, query: '?raw', import: 'default' }),
  ),
  [`${SDK_FOLDER}ppl_operations.h`]: operationsHeader(OPERATIONS),
};

// Without optimisation the compiled code keeps the source's calls and loops, which the simulator
// reads; and it compiles in half the time. The scalar code of a kernel is too short to matter.
const FLAGS = [
  ...['-O0', '-std=gnu++17', '-fno-threadsafe-statics', '-fno-rtti', '-fwrapv'],
  // Real kernels fill a `dim4` from wider integers.
  ...['-Wno-c++11-narrowing', '-Wno-vla-cxx-extension', '-Wno-writable-strings'],
  ...CXX_INCLUDES,
  ...C_INCLUDES,
];

export function pplBuildRequest(project: Project, sources: readonly string[]): BuildRequest {
  const { chip, defines } = project.settings;
  const macros = [`__${chip}__`, ...defines].flatMap((define) => ['-D', define]);
  const files = collectSources(project, sources);
  // Reading the C++ library's archives costs time, and most kernels use none of it.
  const usesLibrary = Object.values(files).some((text) =>
    /#\s*include\s*<|\b(new|static)\b/.test(text),
  );
  return {
    files: { ...files, ...HEADERS },
    units: sources.map((path) => ({
      path: PROJECT_FOLDER + path,
      flags: [...FLAGS, ...macros, '-x', 'c++'],
    })),
    linkFlags: [
      ...[`${LIBRARY_FOLDER}/crt1-reactor.o`, '--entry', '_initialize'],
      ...(usesLibrary ? ['-lc++', '-lc++abi'] : []),
    ],
  };
}

/** Clang only says that no function matches; we know which forms would have. */
export function withForms(diagnostic: Diagnostic, request: BuildRequest): Diagnostic {
  const name = /^no matching function for call to '(\w+)'/.exec(diagnostic.message)?.[1];
  if (!name) return diagnostic;
  const line =
    request.files[PROJECT_FOLDER + diagnostic.file]?.split('\n')[diagnostic.line - 1] ?? '';
  const named = OPERATIONS.filter(
    (each) => each.binding !== 'internal' && each.name.split('::').pop() === name,
  );
  const operation = named.find((each) => line.includes(each.name)) ?? named.at(0);
  if (!operation) return diagnostic;
  const forms = operation.forms.map((form) => `\n  ${operation.name}(${form})`).join('');
  return { ...diagnostic, message: `${diagnostic.message}. It takes:${forms}` };
}
