// What a program sees of files: the project's, under whatever the program has written since.
// The project itself never changes.
import { normalizePath } from '../project/paths';
import type { FileReader } from '../project/project';
import { Fault } from '../run/diagnostic';

const MAX_FILE_BYTES = 2 ** 30;

export class FileContent {
  size: number;
  /** Until then `buffer` is the project's own. */
  isWritten = false;

  constructor(private buffer: Uint8Array) {
    this.size = buffer.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  resize(size: number): void {
    if (size > MAX_FILE_BYTES) {
      throw new Fault('limit', `a file of ${size} bytes passes the limit of ${MAX_FILE_BYTES}`);
    }
    if (!this.isWritten || size > this.buffer.length) {
      const kept = this.bytes.subarray(0, size);
      this.buffer = new Uint8Array(Math.max(size, 2 * kept.length));
      this.buffer.set(kept);
    }
    this.buffer.fill(0, size, this.size);
    this.size = size;
    this.isWritten = true;
  }

  write(offset: number, bytes: Uint8Array): void {
    this.resize(Math.max(this.size, offset + bytes.length));
    this.buffer.set(bytes, offset);
  }
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

/** Paths are as `normalizePath` gives them. */
export class FileSystem {
  /** Files that were opened; undefined for one that is not there, or no longer. */
  private readonly files = new Map<string, FileContent | undefined>();
  private readonly madeFolders = new Set(['', 'tmp']);

  constructor(private readonly project: FileReader) {}

  file(path: string): FileContent | undefined {
    if (!this.files.has(path)) {
      const bytes = this.project.read(path);
      this.files.set(path, bytes && new FileContent(bytes));
    }
    return this.files.get(path);
  }

  /** The bytes of a file that the program names. */
  read(name: string): Uint8Array | undefined {
    const path = normalizePath(name.replace(/^\/+/, ''));
    return path === undefined ? undefined : this.file(path)?.bytes;
  }

  /** Writes a whole file that the program names; false if its folder is not there. */
  write(name: string, bytes: Uint8Array): boolean {
    const path = normalizePath(name.replace(/^\/+/, ''));
    const file = path === undefined ? undefined : this.create(path);
    file?.write(0, bytes);
    return file !== undefined;
  }

  isFolder(path: string): boolean {
    return this.madeFolders.has(path) || this.project.list(path).length > 0;
  }

  /** An empty file in place of any other; undefined if its folder is not there. */
  create(path: string): FileContent | undefined {
    if (!this.isFolder(parentOf(path)) || this.isFolder(path)) return undefined;
    const file = this.files.get(path) ?? new FileContent(new Uint8Array());
    file.resize(0);
    this.files.set(path, file);
    return file;
  }

  remove(path: string): void {
    this.files.set(path, undefined);
  }

  makeFolder(path: string): boolean {
    return this.isFolder(parentOf(path)) && Boolean(this.madeFolders.add(path));
  }

  /** The names in a folder, those of folders ending in '/'. */
  list(folder: string): string[] {
    const prefix = folder === '' ? '' : `${folder}/`;
    const names = new Set(this.project.list(folder));
    for (const path of this.madeFolders) {
      if (path !== '' && parentOf(path) === folder) names.add(`${path.slice(prefix.length)}/`);
    }
    for (const [path, file] of this.files) {
      if (parentOf(path) !== folder) continue;
      if (file) names.add(path.slice(prefix.length));
      else names.delete(path.slice(prefix.length));
    }
    return [...names].sort();
  }

  writtenFiles(): Map<string, Uint8Array> {
    const written = new Map<string, Uint8Array>();
    for (const [path, file] of this.files) if (file?.isWritten) written.set(path, file.bytes);
    return written;
  }
}
