import type { ChipId } from '../chip/chips';
import { folderOf, normalizePath } from './paths';

export interface Settings {
  readonly chip: ChipId;
  /** Each `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** Arguments for a program that has a `main`. */
  readonly args: readonly string[];
  readonly seed: number;
  /** The `__TEST__` function to run; empty for the first. */
  readonly test: string;
  readonly disablePipeline: boolean;
  /** Also run without overlap or reuse of LMEM, and compare. */
  readonly genRef: boolean;
  /** How a host program reaches the device: over PCIe, or as the SoC's own processor. */
  readonly hostMode: 'pcie' | 'soc';
}

export const DEFAULT_SETTINGS: Settings = {
  chip: 'bm1684x',
  defines: [],
  args: [],
  seed: 1,
  test: '',
  disablePipeline: false,
  genRef: false,
  hostMode: 'pcie',
};

/** The only files that a program can see. Paths are as `normalizePath` gives them. */
export interface FileReader {
  read(path: string): Uint8Array | undefined;
  /** The names in a folder ('' for the top), those of folders ending in '/'. Empty if there is none. */
  list(folder: string): string[];
}

export interface Project {
  /** The files to compile. */
  readonly sources: readonly string[];
  readonly files: FileReader;
  readonly settings: Settings;
}

/** A file held in memory: text as the editor has it, or raw bytes. */
export interface ProjectFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A project as plain data, which can be stored or sent to a worker. */
export interface ProjectData {
  readonly files: readonly ProjectFile[];
  readonly settings: Settings;
}

/** A project as it is kept and shared. */
export interface NamedProject extends ProjectData {
  /** Empty until the user gives one. */
  readonly name: string;
  /** The example or lesson that it began as. */
  readonly exampleId: string | undefined;
}

const SOURCE_FILE = /\.(pl|c|cc|cpp|cxx|su)$/i;

export function isSourceFile(path: string): boolean {
  return SOURCE_FILE.test(path);
}

/** A source file that another includes is compiled as part of that one. */
export function sourcesOf(files: readonly ProjectFile[]): string[] {
  const included = new Set<string | undefined>();
  for (const { path, content } of files) {
    if (typeof content !== 'string') continue;
    for (const [, name] of content.matchAll(/^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm)) {
      const target = normalizePath(folderOf(path) + name);
      if (target !== path) included.add(target);
    }
  }
  return files.map(({ path }) => path).filter((path) => isSourceFile(path) && !included.has(path));
}

export function openProject({ files, settings }: ProjectData): Project {
  const contents = new Map(files.map(({ path, content }) => [path, content]));
  return {
    sources: sourcesOf(files),
    settings,
    files: {
      list(folder) {
        const prefix = folder === '' ? '' : `${folder}/`;
        const inside = [...contents.keys()].filter((path) => path.startsWith(prefix));
        return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, '/')))];
      },
      read(path) {
        // macOS spells an accented name with separate marks; the project's paths are composed.
        const content = contents.get(path) ?? contents.get(path.normalize());
        return typeof content === 'string' ? new TextEncoder().encode(content) : content;
      },
    },
  };
}
