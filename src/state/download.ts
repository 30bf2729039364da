const LINK_LIFETIME_MS = 60_000;

/** Offers a file for saving. */
export function download(name: string, content: Blob | Uint8Array | Iterable<string>): void {
  const parts = content instanceof Blob || content instanceof Uint8Array ? [content] : [...content];
  const link = document.createElement('a');
  link.href = URL.createObjectURL(
    new Blob(parts as BlobPart[], { type: 'application/octet-stream' }),
  );
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
}
