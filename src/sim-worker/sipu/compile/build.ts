// How SIPU sources are compiled: as a host program, with the SIPU's headers and dialect.
import { hostBuildRequest } from '../../host/build';
import type { Project } from '../../project/project';
import {
  collectSources,
  PROJECT_FOLDER,
  SDK_FOLDER,
  sdkFiles,
  type BuildRequest,
  type TranslationUnit,
} from '../../toolchain/build-request';
import { toStandardSource } from './dialect';
import { generatedHeaders } from './headers';
import RUNTIME from './runtime.c?raw';
import { codeOf } from './source-text';

const HEADERS = {
  ...sdkFiles(
    import.meta.glob<string>('../include/*.h', { eager: true, query: '?raw', import: 'default' }),
  ),
  [`${SDK_FOLDER}sipu_runtime.c`]: RUNTIME,
};

const MACROS = [
  ...['__SIPU__', '__riscv', '__riscv_vector', '__riscv_v=1000000', '__riscv_v_intrinsic=1000000'],
  ...['__riscv_v_min_vlen=SIPU_VLEN', '__riscv_v_elen=64', '__riscv_v_elen_fp=64'],
  ...['zfh', 'zvfh', 'zvfbfmin', 'zvfbfwma'].map((extension) => `__riscv_${extension}=1000000`),
];

// AddressSanitizer spaces out the arrays of a stack frame and describes them, which is all that we
// want of it. Its shadow memory lands, unread, in the far end of the stack.
const SANITIZER_OPTIONS = [
  ...['globals', 'instrument-reads', 'instrument-writes', 'instrument-atomics'].map(
    (name) => `${name}=0`,
  ),
  ...[
    'instrument-byval=0',
    'redzone-byval-args=0',
    'stack-dynamic-alloca=0',
    'use-after-return=never',
  ],
  ...['mapping-scale=5', 'mapping-offset=4096'],
];

const FLAGS = [
  // Without optimisation the module keeps the source's calls and loops, and compiles sooner.
  ...['-O0', '-fno-signed-char', '-fnative-half-type', '-fnative-half-arguments-and-returns'],
  ...['-Wno-duplicate-decl-specifier', '-include', 'sipu_prelude.h'],
  ...MACROS.flatMap((macro) => ['-D', macro]),
  '-fsanitize=kernel-address',
  ...SANITIZER_OPTIONS.flatMap((option) => ['-mllvm', `-asan-${option}`]),
];

const WRAPPED = ['malloc', 'calloc', 'realloc', 'free', 'aligned_alloc', 'posix_memalign'];

const LINK_FLAGS = [
  // The relocations let `link/relocate.ts` move variables. The linker cannot write them while a
  // weak function is undefined (the C library has this one), nor for merged segments.
  ...['--emit-relocs', '--no-merge-data-segments', '--undefined=__wasilibc_find_relpath_alloc'],
  ...WRAPPED.map((name) => `--wrap=${name}`),
];

/** The name under which the host build takes a C file for C++. */
const AS_CXX = '.as-c++';

/** Pointers to `__bf16` need no C++; its values do. */
function needsCxx(code: string): boolean {
  return /\b(__bf16|bfloat16_t)\b(?!\s*(const\s*)?\*)/.test(code);
}

function withIncludes({ path, flags }: TranslationUnit): TranslationUnit {
  const header = !path.startsWith(PROJECT_FOLDER)
    ? 'sipu_runtime.c'
    : path.endsWith(AS_CXX)
      ? 'sipu_c_as_cxx.h'
      : /\.su$/i.test(path) && 'sipu_runtime.h';
  return { path: path.replace(AS_CXX, ''), flags: header ? [...flags, '-include', header] : flags };
}

export function sipuBuildRequest(project: Project): BuildRequest {
  const texts = Object.entries(collectSources(project, project.sources));
  const code = [...texts.map(([, text]) => codeOf(text)), ...project.settings.defines].join('\n');
  const sources = project.sources.map((path) =>
    path.endsWith('.c') && needsCxx(code) ? path + AS_CXX : path,
  );
  const headers = { ...HEADERS, ...generatedHeaders(code) };
  // The dialect gives an array of dynamic shared memory one element.
  const flags = /extern\s+__shared__/.test(code) ? [...FLAGS, '-Wno-array-bounds'] : FLAGS;
  const request = hostBuildRequest(project, sources, { headers, flags });
  return {
    files: {
      ...request.files,
      ...Object.fromEntries(texts.map(([path, text]) => [path, toStandardSource(text)])),
    },
    units: request.units.map(withIncludes),
    linkFlags: [...request.linkFlags, ...LINK_FLAGS],
  };
}
