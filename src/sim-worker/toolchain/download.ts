// Brings the compiler's files into a browser, through the Cache API where there is one.
import initBrotli, { decompress } from 'brotli-dec-wasm/web';
import { concat } from './wasm/bytes';

export interface ToolchainFile {
  /** What the compiler's package calls it. */
  readonly name: string;
  /** It holds a hash of the content, so a cached copy is never stale. */
  readonly url: string;
  readonly packedBytes: number;
}

export const TOOLCHAIN_CACHE = 'toolchain';

async function openCache(files: readonly ToolchainFile[]): Promise<Cache | undefined> {
  try {
    // Other copies of the site on this origin have their own cache.
    const cache = await caches.open(`${TOOLCHAIN_CACHE} ${new URL('.', files[0].url).pathname}`);
    const stale = (await cache.keys()).filter((request) =>
      files.every(({ url }) => url !== request.url),
    );
    await Promise.all(stale.map((request) => cache.delete(request)));
    return cache;
  } catch {
    // Plain HTTP and some private windows have no cache; the download still works.
    return undefined;
  }
}

async function fetchWhole(
  file: ToolchainFile,
  onBytes: (count: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  // We keep our own copy, and a damaged one in the HTTP cache would defeat a retry.
  const response = await fetch(file.url, { cache: 'no-cache' });
  if (!response.ok || !response.body)
    throw new Error(`the server answered ${response.status} for ${file.name}`);
  const chunks: Uint8Array[] = [];
  const reader = response.body.getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    onBytes(read.value.length);
  }
  const bytes = concat(chunks);
  if (bytes.length === file.packedBytes) return bytes;
  throw new Error(`${file.name} arrived with ${bytes.length} of its ${file.packedBytes} bytes`);
}

/** The unpacked files by name. `onProgress` gets the share that has arrived. */
export async function downloadToolchain(
  files: readonly ToolchainFile[],
  onProgress: (share: number) => void,
): Promise<Map<string, Uint8Array>> {
  const totalBytes = files.reduce((sum, file) => sum + file.packedBytes, 0);
  let doneBytes = 0;
  const onBytes = (count: number): void => onProgress((doneBytes += count) / totalBytes);
  const [cache] = await Promise.all([openCache(files), initBrotli()]);

  const unpacked = new Map<string, Uint8Array>();
  for (const file of files) {
    const cached = await cache?.match(file.url);
    const packed = cached
      ? new Uint8Array(await cached.arrayBuffer())
      : await fetchWhole(file, onBytes);
    if (cached) onBytes(file.packedBytes);
    try {
      unpacked.set(file.name, decompress(packed));
    } catch {
      await cache?.delete(file.url);
      throw new Error(`${file.name} arrived damaged`);
    }
    // A full disk only means another download next time.
    if (!cached) await cache?.put(file.url, new Response(packed)).catch(() => undefined);
  }
  return unpacked;
}
