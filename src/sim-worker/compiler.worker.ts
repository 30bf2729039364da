// Holds Clang. It lives apart from the simulator, so that stopping a run keeps it warm.
import { expose } from 'comlink';
import type { BuildRequest } from './toolchain/build-request';
import { loadTools, SYSROOT_FILE, TOOLS_FILE, type RunTool } from './toolchain/clang';
import { checkSyntax, compile, type Build } from './toolchain/compile';
import { downloadToolchain, type ToolchainFile } from './toolchain/download';

let runTool: RunTool = () => Promise.reject(new Error('the compiler has not been loaded'));

const compiler = {
  /** `files` must have absolute addresses. */
  async load(files: readonly ToolchainFile[], onProgress: (share: number) => void): Promise<void> {
    const contents = await downloadToolchain(files, onProgress);
    const contentOf = (name: string): Uint8Array => contents.get(name) ?? new Uint8Array();
    runTool = await loadTools(contentOf(TOOLS_FILE), contentOf(SYSROOT_FILE));
  },

  compile: (request: BuildRequest): Promise<Build> => compile(request, runTool),
  checkSyntax: (request: BuildRequest): Promise<Build['diagnostics']> =>
    checkSyntax(request, runTool),
};

export type CompilerWorker = typeof compiler;

expose(compiler);
