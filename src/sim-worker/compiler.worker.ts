// Holds Clang. It lives apart from the simulator, so that stopping a run keeps it warm.
import { expose } from 'comlink';
import type { BuildRequest } from './toolchain/build-request';
import { runTool } from './toolchain/clang';
import { checkSyntax, compile, type Build } from './toolchain/compile';
import { downloadToolchain, type ToolchainFile } from './toolchain/download';

const compiler = {
  /** `files` must have absolute addresses. */
  async load(files: readonly ToolchainFile[], onProgress: (share: number) => void): Promise<void> {
    const contents = await downloadToolchain(files, onProgress);
    // The build points the compiler's package at this function.
    const openToolchainFile = (name: string): Promise<Response> => {
      const content = contents.get(name) as Uint8Array<ArrayBuffer>;
      contents.delete(name);
      return Promise.resolve(
        new Response(content, { headers: { 'content-type': 'application/wasm' } }),
      );
    };
    Object.assign(globalThis, { openToolchainFile });
    await runTool(['clang', '--version'], {});
  },

  compile: (request: BuildRequest): Promise<Build> => compile(request, runTool),
  checkSyntax: (request: BuildRequest): Promise<Build['diagnostics']> =>
    checkSyntax(request, runTool),
};

export type CompilerWorker = typeof compiler;

expose(compiler);
