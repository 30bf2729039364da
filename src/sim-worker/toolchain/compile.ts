import { NOWHERE, hasError, type Diagnostic } from '../run/diagnostic';
import { LIMITS } from '../run/limits';
import { PROJECT_FOLDER, SDK_FOLDER, type BuildRequest } from './build-request';
import type { RunTool } from './clang';
import { Preambles } from './preamble';
import { parseClangLog, parseLinkerLog } from './tool-logs';
import { WasmModule } from './wasm/module';

export interface Build {
  /** The linked program; undefined after an error. */
  readonly wasm: Uint8Array | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

// The front end is called directly: the driver would cost another start of the 75 MB module.
export const CLANG_ARGS = [
  ...['clang++', '-cc1', '-triple', 'wasm32-unknown-wasip1', '-target-cpu', 'generic'],
  ...['-disable-free', '-disable-llvm-verifier', '-discard-value-names', '-mconstructor-aliases'],
  ...['-mrelocation-model', 'static', '-fvisibility=hidden', '-fgnuc-version=4.2.1'],
  ...['-debug-info-kind=line-tables-only', '-dwarf-version=4', '-fdebug-compilation-dir=/'],
  ...['-fno-caret-diagnostics', '-ferror-limit', '20', '-resource-dir', '/usr'],
  ...['-I', PROJECT_FOLDER, '-isystem', SDK_FOLDER],
];

export const CXX_INCLUDES = ['-internal-isystem', '/usr/include/c++/v1'];
export const C_INCLUDES = [
  ...['-internal-isystem', '/usr/include'],
  ...['-internal-isystem', '/usr/include/wasm32-wasip1'],
];
export const LIBRARY_FOLDER = '/usr/lib/wasm32-wasip1';

const LINKER_ARGS = [
  ...['wasm-ld', '-m', 'wasm32', `-L${LIBRARY_FOLDER}`, '-o', 'program.wasm'],
  // With the stack first, running out of it traps instead of overwriting static data.
  ...['--stack-first', '-z', `stack-size=${LIMITS.programStackBytes}`],
  `--max-memory=${LIMITS.programMemoryBytes}`,
];
const LIBRARIES = ['-lc', '/usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a'];

const NO_MAIN =
  'there is nothing to run: no file defines main(). A PPL kernel belongs in a file whose name ends in .pl';

const preambles = new Preambles(CLANG_ARGS);

function failure(diagnostics: readonly Diagnostic[], log: string): Build {
  const unexplained: Diagnostic = { ...NOWHERE, severity: 'error', code: 'compile', message: log };
  return {
    wasm: undefined,
    diagnostics: hasError(diagnostics) ? diagnostics : [...diagnostics, unexplained],
  };
}

/** The C library refers to `main` weakly, so the linker puts a trap in its place without a word. */
function lacksMain(wasm: Uint8Array): boolean {
  const names = new WasmModule(wasm).functionNames().values();
  return [...names].some((name) => /^undefined_weak:(main|__main_argc_argv)$/.test(name));
}

async function compileAndLink(request: BuildRequest, runTool: RunTool): Promise<Build> {
  const diagnostics: Diagnostic[] = [];
  const objects: Record<string, Uint8Array> = {};
  for (const [index, unit] of request.units.entries()) {
    const { flags, files } = await preambles.prepare(request, unit, runTool);
    // To standard output: the tools' file system copies a whole file on every write to it.
    const result = await runTool(
      [...CLANG_ARGS, '-emit-obj', '-o', '-', ...flags, unit.path],
      files,
    );
    diagnostics.push(...parseClangLog(result.log, request));
    if (!result.succeeded) return failure(diagnostics, result.log);
    objects[`${index}.o`] = result.output;
  }
  const args = [...LINKER_ARGS, ...Object.keys(objects), ...request.linkFlags, ...LIBRARIES];
  const result = await runTool(args, objects);
  const wasm = result.file('program.wasm');
  if (wasm && lacksMain(wasm)) return failure(diagnostics, NO_MAIN);
  if (wasm) return { wasm, diagnostics };
  return failure([...diagnostics, ...parseLinkerLog(result.log, request)], result.log);
}

export async function compile(request: BuildRequest, runTool: RunTool): Promise<Build> {
  try {
    return await compileAndLink(request, runTool);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof WebAssembly.RuntimeError)) throw error;
    const message =
      `the compiler passed the limit of its stack, or of ${LIMITS.compilerMemoryBytes} bytes of memory; ` +
      'look for a template, macro or expression that nests very deeply or expands without end';
    return {
      wasm: undefined,
      diagnostics: [{ ...NOWHERE, severity: 'error', code: 'limit', message }],
    };
  }
}

/** The front end's diagnostics alone, which is quicker than a build. */
export async function checkSyntax(request: BuildRequest, runTool: RunTool): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const unit of request.units) {
    const { flags, files } = await preambles.prepare(request, unit, runTool);
    const { log } = await runTool([...CLANG_ARGS, '-fsyntax-only', ...flags, unit.path], files);
    diagnostics.push(...parseClangLog(log, request));
  }
  return diagnostics;
}
