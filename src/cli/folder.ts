import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { normalizePath } from '../sim-worker/project/paths';
import type { FileReader } from '../sim-worker/project/project';

export interface Folder {
  /** As the user wrote it. */
  readonly folder: string;
  readonly sources: readonly string[];
  readonly files: FileReader;
}

function isFile(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** The folder of the first file, as a project that can read nothing outside it. */
export function openFolder(paths: readonly string[]): Folder {
  const missing = paths.find((file) => !isFile(file));
  if (missing !== undefined) throw new Error(`'${missing}' is not a file`);
  const folder = path.dirname(paths[0]);
  const root = realpathSync(folder);
  // The user named these, so they may be links to anywhere.
  const sources = paths.map((file) => {
    const relative = normalizePath(path.relative(folder, file));
    if (relative === undefined)
      throw new Error(`'${file}' lies outside '${folder}', the folder of the first file`);
    return relative;
  });

  const read = (relative: string): Uint8Array | undefined => {
    try {
      const real = realpathSync(path.join(root, relative));
      const isInside = normalizePath(path.relative(root, real)) !== undefined;
      return (isInside || sources.includes(relative)) && isFile(real)
        ? readFileSync(real)
        : undefined;
    } catch {
      // To the program, a file that cannot be read is one that is not there.
      return undefined;
    }
  };
  const list = (relative: string): string[] => {
    try {
      const real = realpathSync(path.join(root, relative));
      if (normalizePath(path.relative(root, real)) === undefined) return [];
      const entries = readdirSync(real, { withFileTypes: true });
      return entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name));
    } catch {
      return [];
    }
  };
  return { folder, sources: [...new Set(sources)], files: { read, list } };
}
