// Runs Clang and wasm-ld, which are one WebAssembly module, over files held in memory.
import {
  ConsoleStdout,
  Directory,
  File,
  OpenFile,
  PreopenDirectory,
  type Inode,
  type WASI,
} from '@bjorn3/browser_wasi_shim';
import { parseTar } from 'nanotar';
import { LIMITS } from '../run/limits';
import { createWasi } from './wasi';
import { concat } from './wasm/bytes';
import { makeRestartable, RestartableCommand } from './wasm/restartable';

/** The files of `@yowasp/clang` that we use: the tools, and the headers and libraries of /usr. */
export const TOOLS_FILE = 'llvm.core.wasm';
export const SYSROOT_FILE = 'llvm-resources.tar';

/** An instance that has grown past this is dropped, to give its memory back. */
const KEPT_MEMORY_BYTES = 256 * 2 ** 20;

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

/** The shim copies a file when it is made and again on each read; a precompiled header is large. */
class InputFile extends File {
  constructor(bytes: Uint8Array) {
    super([], { readonly: true });
    this.data = bytes;
  }

  override path_open(...args: Parameters<File['path_open']>): ReturnType<File['path_open']> {
    const opened = super.path_open(...args);
    if (opened.fd_obj) {
      opened.fd_obj.fd_pread = (size, offset) => ({
        ret: 0,
        data: this.data.subarray(Number(offset), Number(offset) + size),
      });
    }
    return opened;
  }
}

function folderWith(files: Iterable<readonly [string, string | Uint8Array]>): Directory {
  const root = new Directory(new Map<string, Inode>());
  for (const [path, content] of files) {
    const parts = path.split('/');
    let folder = root;
    for (const part of parts.slice(0, -1)) {
      const existing = folder.contents.get(part);
      const child = existing instanceof Directory ? existing : new Directory([]);
      folder.contents.set(part, child);
      folder = child;
    }
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    folder.contents.set(parts[parts.length - 1], new InputFile(bytes));
  }
  return root;
}

function unpackSysroot(tar: Uint8Array): Directory {
  const files = parseTar(tar).filter(({ type }) => type === 'file');
  return folderWith(files.map(({ name, data }) => [name, data ?? ''] as const));
}

/** Compiles the module once. It takes over both arrays. */
export async function loadTools(wasm: Uint8Array, sysrootTar: Uint8Array): Promise<RunTool> {
  const compiling = WebAssembly.compile(makeRestartable(wasm, LIMITS.compilerMemoryBytes));
  const sysroot = unpackSysroot(sysrootTar);
  return runnerOf(await compiling, sysroot);
}

function runnerOf(module: WebAssembly.Module, sysroot: Directory): RunTool {
  let wasi: WASI;
  let idle: RestartableCommand | undefined;
  // An instance outlives a run, so its imports lead to the system calls of the current one.
  const systemCalls = WebAssembly.Module.imports(module).map(
    ({ name }) => [name, (...args: unknown[]) => wasi.wasiImport[name](...args)] as const,
  );
  const imports = { wasi_snapshot_preview1: Object.fromEntries(systemCalls) };

  return async (args, files) => {
    let command = idle;
    idle = undefined;
    command ??= new RestartableCommand(await WebAssembly.instantiate(module, imports));
    command.reset();

    const output: Uint8Array[] = [];
    const log: Uint8Array[] = [];
    const { contents } = folderWith(Object.entries(files));
    contents.set('usr', sysroot);
    const streams = [output, log].map(
      (chunks) => new ConsoleStdout((bytes) => chunks.push(bytes.slice())),
    );
    wasi = createWasi(
      ['llvm', ...args],
      [new OpenFile(new File([])), ...streams, new PreopenDirectory('/', contents)],
    );
    const status = wasi.start(command);
    if (command.exports.memory.buffer.byteLength <= KEPT_MEMORY_BYTES) idle = command;

    return {
      succeeded: status === 0,
      output: concat(output),
      log: new TextDecoder().decode(concat(log)),
      file(name) {
        const entry = contents.get(name);
        return status === 0 && entry instanceof File ? entry.data : undefined;
      },
    };
  };
}
