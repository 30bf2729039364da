// Precompiled headers. Most of a compile goes on the headers at the top of the file, and those
// rarely change between edits, so a compiler that meets the same ones twice keeps them parsed.
import { folderOf } from '../project/paths';
import { PROJECT_FOLDER, type BuildRequest, type TranslationUnit } from './build-request';
import type { RunTool, ToolFiles } from './clang';
import { requestKey } from './request-key';

const KEPT_HEADERS = 4;
const HEADER_PATH = 'preamble.h';
const COMPILED_PATH = 'preamble.pch';
const LEADING_ITEM =
  /\s+|\/\/.*[^\\\n]$|\/\/$|\/\*[\s\S]*?\*\/|#[ \t]*include[ \t]*(["<]([^">\n]+)[">])/my;

export interface PreparedUnit {
  readonly flags: readonly string[];
  readonly files: ToolFiles;
}

/** The `#include` lines that open a file, up to anything else or a header of the project's own. */
export function preambleOf({ files }: BuildRequest, path: string): string {
  let preamble = '';
  LEADING_ITEM.lastIndex = 0;
  for (let item = LEADING_ITEM.exec(files[path]); item; item = LEADING_ITEM.exec(files[path])) {
    const header = item.at(2);
    if (header === undefined) continue;
    const isOwn = [folderOf(path), PROJECT_FOLDER].some((folder) =>
      Object.hasOwn(files, folder + header),
    );
    if (isOwn || header.startsWith('.')) break;
    preamble += `#include ${item[1]}\n`;
  }
  return preamble;
}

export class Preambles {
  /** Undefined for headers seen once, and null for those that do not compile cleanly alone. */
  private readonly compiled = new Map<string, Uint8Array | null | undefined>();

  constructor(private readonly clangArgs: readonly string[]) {}

  /** The unit's flags and files, with its precompiled header if it has one by now. */
  async prepare(
    request: BuildRequest,
    unit: TranslationUnit,
    runTool: RunTool,
  ): Promise<PreparedUnit> {
    const plain = { flags: unit.flags, files: request.files };
    const preamble = preambleOf(request, unit.path);
    // A forced include comes before the file's own, and may change what they mean.
    const forcesOwn = unit.flags.some(
      (flag) => flag !== PROJECT_FOLDER && flag.startsWith(PROJECT_FOLDER),
    );
    if (preamble === '' || forcesOwn) return plain;
    const sdk = Object.entries(request.files).filter(([path]) => !path.startsWith(PROJECT_FOLDER));
    const files = { ...Object.fromEntries(sdk), [HEADER_PATH]: preamble };
    const key = requestKey({ files, units: [{ path: '', flags: unit.flags }], linkFlags: [] });

    let header = this.compiled.get(key);
    if (header === undefined && this.compiled.has(key))
      header = await this.compile(files, unit, runTool);
    this.compiled.delete(key);
    this.compiled.set(key, header);
    this.forgetOldest();
    if (!header) return plain;
    return {
      flags: ['-include-pch', COMPILED_PATH, '-fno-validate-pch', ...unit.flags],
      files: { ...request.files, [HEADER_PATH]: preamble, [COMPILED_PATH]: header },
    };
  }

  private async compile(
    files: ToolFiles,
    unit: TranslationUnit,
    runTool: RunTool,
  ): Promise<Uint8Array | null> {
    const flags = unit.flags.map((flag, index) =>
      unit.flags[index - 1] === '-x' ? `${flag}-header` : flag,
    );
    // To standard output: the tools' file system copies a whole file on every write to it.
    const output = ['-emit-pch', '-fno-pch-timestamp', '-fpch-instantiate-templates', '-o', '-'];
    const result = await runTool([...this.clangArgs, ...output, ...flags, HEADER_PATH], files);
    return result.succeeded && result.log === '' ? result.output : null;
  }

  private forgetOldest(): void {
    const built = [...this.compiled].filter(([, header]) => header);
    for (const [key] of built.slice(0, -KEPT_HEADERS)) this.compiled.delete(key);
  }
}
