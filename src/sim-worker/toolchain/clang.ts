import type { Tree } from '@yowasp/clang';
import { concat } from './wasm/bytes';

/** Files by path, in the tools' own file system. */
export type ToolFiles = Readonly<Record<string, string | Uint8Array>>;

export interface ToolResult {
  readonly succeeded: boolean;
  readonly output: Uint8Array;
  /** Its standard error. */
  readonly log: string;
  /** A file that the tool left at the top of its file system. */
  readonly file: (name: string) => Uint8Array | undefined;
}

/** Runs one of LLVM's tools, named by the first argument. */
export type RunTool = (args: readonly string[], files: ToolFiles) => Promise<ToolResult>;

function toTree(files: ToolFiles): Tree {
  // Without a prototype, a folder may be called `constructor`.
  const emptyFolder = (): Tree => Object.create(null) as Tree;
  const root = emptyFolder();
  for (const [path, content] of Object.entries(files)) {
    const parts = path.split('/');
    let folder = root;
    for (const part of parts.slice(0, -1)) folder = (folder[part] ??= emptyFolder()) as Tree;
    folder[parts[parts.length - 1]] = content;
  }
  return root;
}

/** Clang and wasm-ld in WebAssembly. The first call loads them. */
export const runTool: RunTool = async (args, files) => {
  const { runLLVM, Exit } = await import('@yowasp/clang');
  const output: Uint8Array[] = [];
  const log: Uint8Array[] = [];
  const into = (chunks: Uint8Array[]) => (bytes: Uint8Array | null) => {
    if (bytes) chunks.push(bytes.slice());
  };
  let tree: Tree | undefined;
  try {
    const options = {
      stdout: into(output),
      stderr: into(log),
      decodeASCII: false,
      fetchProgress() {},
    };
    tree = await runLLVM([...args], toTree(files), options);
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
  }
  return {
    succeeded: tree !== undefined,
    output: concat(output),
    log: new TextDecoder().decode(concat(log)),
    file: (name) => (tree?.[name] instanceof Uint8Array ? tree[name] : undefined),
  };
};
