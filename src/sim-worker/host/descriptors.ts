// WASI descriptors over a `FileSystem`. The shim's own files want the whole tree in advance, and
// copy a file on every write that lengthens it.
import { Fd, File, wasi } from '@bjorn3/browser_wasi_shim';
import { normalizePath } from '../project/paths';
import type { FileContent, FileSystem } from './file-system';

type Result<Name extends keyof Fd> = ReturnType<Fd[Name]>;

const { ERRNO_SUCCESS, ERRNO_NOENT, FILETYPE_DIRECTORY, FILETYPE_REGULAR_FILE } = wasi;
const ALL_RIGHTS = 2n ** 30n - 1n;

function fdstat(type: number): Result<'fd_fdstat_get'> {
  const stat = new wasi.Fdstat(type, 0);
  stat.fs_rights_base = stat.fs_rights_inherited = ALL_RIGHTS;
  return { ret: ERRNO_SUCCESS, fdstat: stat };
}

function filestat(file?: FileContent): Result<'fd_filestat_get'> {
  const type = file ? FILETYPE_REGULAR_FILE : FILETYPE_DIRECTORY;
  return { ret: ERRNO_SUCCESS, filestat: new wasi.Filestat(1n, type, BigInt(file?.size ?? 0)) };
}

class FileDescriptor extends Fd {
  private position = 0;

  constructor(
    private readonly file: FileContent,
    private readonly isWritable: boolean,
    private readonly appends: boolean,
  ) {
    super();
  }

  override fd_fdstat_get(): Result<'fd_fdstat_get'> {
    return fdstat(FILETYPE_REGULAR_FILE);
  }

  override fd_filestat_get(): Result<'fd_filestat_get'> {
    return filestat(this.file);
  }

  override fd_filestat_set_size(size: bigint): number {
    if (!this.isWritable) return wasi.ERRNO_BADF;
    this.file.resize(Number(size));
    return ERRNO_SUCCESS;
  }

  override fd_pread(size: number, offset: bigint): Result<'fd_pread'> {
    const start = Number(offset);
    return { ret: ERRNO_SUCCESS, data: this.file.bytes.subarray(start, start + size) };
  }

  override fd_read(size: number): Result<'fd_read'> {
    const result = this.fd_pread(size, BigInt(this.position));
    this.position += result.data.length;
    return result;
  }

  override fd_pwrite(data: Uint8Array, offset: bigint): Result<'fd_pwrite'> {
    if (!this.isWritable) return { ret: wasi.ERRNO_BADF, nwritten: 0 };
    this.file.write(Number(offset), data);
    return { ret: ERRNO_SUCCESS, nwritten: data.length };
  }

  override fd_write(data: Uint8Array): Result<'fd_write'> {
    if (this.appends) this.position = this.file.size;
    const result = this.fd_pwrite(data, BigInt(this.position));
    this.position += result.nwritten;
    return result;
  }

  override fd_seek(offset: bigint, whence: number): Result<'fd_seek'> {
    const position = [0, this.position, this.file.size][whence] + Number(offset);
    if (!(position >= 0)) return { ret: wasi.ERRNO_INVAL, offset: 0n };
    this.position = position;
    return this.fd_tell();
  }

  override fd_tell(): Result<'fd_tell'> {
    return { ret: ERRNO_SUCCESS, offset: BigInt(this.position) };
  }
}

export class FolderDescriptor extends Fd {
  private names: string[] = [];

  /** `onMissing` hears of each file that the program fails to open. */
  constructor(
    private readonly files: FileSystem,
    private readonly path: string,
    private readonly onMissing: (name: string) => void,
  ) {
    super();
  }

  override fd_prestat_get(): Result<'fd_prestat_get'> {
    return { ret: ERRNO_SUCCESS, prestat: wasi.Prestat.dir('.') };
  }

  override fd_fdstat_get(): Result<'fd_fdstat_get'> {
    return fdstat(FILETYPE_DIRECTORY);
  }

  override fd_filestat_get(): Result<'fd_filestat_get'> {
    return filestat();
  }

  override fd_readdir_single(cookie: bigint): Result<'fd_readdir_single'> {
    if (cookie === 0n) this.names = ['./', '../', ...this.files.list(this.path)];
    const name = this.names.at(Number(cookie));
    if (name === undefined) return { ret: ERRNO_SUCCESS, dirent: null };
    const type = name.endsWith('/') ? FILETYPE_DIRECTORY : FILETYPE_REGULAR_FILE;
    const dirent = new wasi.Dirent(cookie + 1n, 1n, name.replace(/\/$/, ''), type);
    return { ret: ERRNO_SUCCESS, dirent };
  }

  override path_filestat_get(_flags: number, name: string): Result<'path_filestat_get'> {
    const path = this.resolve(name);
    const file = path === undefined ? undefined : this.files.file(path);
    const exists = file || (path !== undefined && this.files.isFolder(path));
    return exists ? filestat(file) : { ret: ERRNO_NOENT, filestat: null };
  }

  override path_create_directory(name: string): number {
    const path = this.resolve(name);
    if (this.path_filestat_get(0, name).filestat) return wasi.ERRNO_EXIST;
    return path !== undefined && this.files.makeFolder(path) ? ERRNO_SUCCESS : ERRNO_NOENT;
  }

  override path_unlink_file(name: string): number {
    const path = this.resolve(name);
    if (path === undefined || !this.files.file(path)) return ERRNO_NOENT;
    this.files.remove(path);
    return ERRNO_SUCCESS;
  }

  /** The shim renames by this and `path_link`. */
  override path_unlink(name: string): Result<'path_unlink'> {
    const path = this.resolve(name);
    const file = path === undefined ? undefined : this.files.file(path);
    return { ret: this.path_unlink_file(name), inode_obj: file ? new File(file.bytes) : null };
  }

  override path_link(name: string, { data }: File): number {
    const path = this.resolve(name);
    return path !== undefined && this.files.write(path, data) ? ERRNO_SUCCESS : ERRNO_NOENT;
  }

  override path_open(
    _lookupFlags: number,
    name: string,
    flags: number,
    rights: bigint,
    _inheritedRights: bigint,
    descriptorFlags: number,
  ): Result<'path_open'> {
    const failure = (ret: number): Result<'path_open'> => ({ ret, fd_obj: null });
    const isWritable = (rights & BigInt(wasi.RIGHTS_FD_WRITE)) !== 0n;
    const path = this.resolve(name);
    let file = path === undefined ? undefined : this.files.file(path);
    if (!file && path !== undefined && this.files.isFolder(path)) {
      if (isWritable) return failure(wasi.ERRNO_ISDIR);
      return { ret: ERRNO_SUCCESS, fd_obj: new FolderDescriptor(this.files, path, this.onMissing) };
    }
    if (file && flags & wasi.OFLAGS_EXCL) return failure(wasi.ERRNO_EXIST);
    if (file && flags & wasi.OFLAGS_DIRECTORY) return failure(wasi.ERRNO_NOTDIR);
    if (path !== undefined && flags & (file ? wasi.OFLAGS_TRUNC : wasi.OFLAGS_CREAT)) {
      file = this.files.create(path);
    }
    if (!file) {
      this.onMissing(name);
      return failure(ERRNO_NOENT);
    }
    const appends = (descriptorFlags & wasi.FDFLAGS_APPEND) !== 0;
    return { ret: ERRNO_SUCCESS, fd_obj: new FileDescriptor(file, isWritable, appends) };
  }

  private resolve(name: string): string | undefined {
    return normalizePath(this.path === '' ? name : `${this.path}/${name}`);
  }
}
