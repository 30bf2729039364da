// How a C or C++ program with `main` is compiled, whatever library it calls.
import type { Project } from '../project/project';
import {
  collectSources,
  PROJECT_FOLDER,
  SDK_FOLDER,
  sdkFiles,
  type BuildRequest,
  type TranslationUnit,
} from '../toolchain/build-request';
import { C_INCLUDES, CXX_INCLUDES, LIBRARY_FOLDER } from '../toolchain/compile';
import RUNTIME from './runtime.c?raw';

const RUNTIME_PATH = `${SDK_FOLDER}host_runtime.c`;
const HEADERS = sdkFiles(
  import.meta.glob<string>('./include/**/*', { eager: true, query: '?raw', import: 'default' }),
);

const EMULATIONS = ['signal', 'mman', 'getpid'];

const COMMON_FLAGS = [
  // Host programs loop over whole images, so they are optimised, but without the liberties
  // that would break what happens to work under GCC.
  ...['-O1', '-fwrapv', '-relaxed-aliasing', '-fno-delete-null-pointer-checks'],
  ...['-fno-finite-loops', '-ffp-contract=off'],
  ...['__linux__', '__linux', '__unix__', '_GNU_SOURCE'].flatMap((name) => ['-D', name]),
  ...[...EMULATIONS, 'process_clocks'].map((name) => `-D_WASI_EMULATED_${name.toUpperCase()}`),
  // Our stdio.h passes every format through a function.
  '-Wno-format-security',
];
const C_FLAGS = [
  ...['-x', 'c', '-std=gnu17'],
  // GCC only warns of these.
  ...['-Wno-error=int-conversion', '-Wno-error=incompatible-pointer-types'],
  '-Wno-error=incompatible-function-pointer-types',
  ...C_INCLUDES,
];
const CXX_FLAGS = [
  ...['-x', 'c++', '-std=gnu++17', '-fno-threadsafe-statics', '-fno-strict-return'],
  // Most templates of the standard headers are never used; skipping them saves a quarter of the time.
  '-fdelayed-template-parsing',
  // `try` and `throw` compile, but nothing unwinds: a throw ends the program.
  ...['-fcxx-exceptions', '-fexceptions', '-fignore-exceptions'],
  ...['-Wno-c++11-narrowing', '-Wno-vla-cxx-extension', '-Wno-writable-strings', '-Wno-register'],
  ...['-Wno-reserved-user-defined-literal', '-Wno-deprecated-declarations'],
  ...['-D', '_LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE'],
  ...CXX_INCLUDES,
  ...C_INCLUDES,
];

export interface HostBuildOptions {
  /** The library's headers, as `sdkFiles` gives them. */
  readonly headers: Readonly<Record<string, string>>;
  /** More arguments for `clang -cc1`. */
  readonly flags?: readonly string[];
  /** C that the library adds to the runtime. */
  readonly helpers?: string;
  /** Build a library that exports its functions, in place of a program. */
  readonly isLibrary?: boolean;
}

/** Whether some source defines `main`, as far as its text shows. */
export function definesMain(project: Project, sources: readonly string[]): boolean {
  return Object.values(collectSources(project, sources)).some((text) => /\bmain\s*\(/.test(text));
}

export function isHostSource(path: string): boolean {
  return /\.(c|cc|cpp|cxx)$/i.test(path);
}

/** Sources whose names end in `.c` are C; all others are C++. */
export function hostBuildRequest(
  project: Project,
  sources: readonly string[],
  { headers, flags = [], helpers = '', isLibrary = false }: HostBuildOptions,
): BuildRequest {
  const isC = (path: string): boolean => path.endsWith('.c');
  const macros = project.settings.defines.flatMap((define) => ['-D', define]);
  const extra = [...(isLibrary ? ['-fvisibility=default'] : []), ...flags, ...macros];
  const unitOf = (path: string): TranslationUnit => ({
    path: PROJECT_FOLDER + path,
    flags: [...COMMON_FLAGS, ...(isC(path) ? C_FLAGS : CXX_FLAGS), ...extra],
  });
  const runtime = { path: RUNTIME_PATH, flags: ['-O0', '-x', 'c', '-fno-builtin'] };
  const files = collectSources(project, sources);
  const printsLongDoubles = Object.values(files).some((text) => /%[\d.]*L[efg]/.test(text));
  return {
    files: { ...files, ...HEADERS, ...headers, [RUNTIME_PATH]: RUNTIME + helpers },
    units: [...sources.map(unitOf), runtime],
    linkFlags: [
      ...(isLibrary
        ? [`${LIBRARY_FOLDER}/crt1-reactor.o`, '--entry', '_initialize', '--export-dynamic']
        : [`${LIBRARY_FOLDER}/crt1-command.o`]),
      ...['--export=malloc', '--export=free'],
      ...EMULATIONS.map((name) => `-lwasi-emulated-${name}`),
      ...(printsLongDoubles ? ['-lc-printscan-long-double'] : []),
      ...(sources.every(isC) ? [] : ['-lc++', '-lc++abi']),
    ],
  };
}
