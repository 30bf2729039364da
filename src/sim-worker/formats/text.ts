/** The byte order of UTF-16 text, from its mark or from the zero halves of ASCII characters. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  if (Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text whose characters begin with ASCII's: UTF-8 if it can be, else GBK, else Western. */
export function decodeUnmarked(bytes: Uint8Array): string {
  for (const encoding of ['utf-8', 'gb18030']) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // Not this encoding; try the next.
    }
  }
  return new TextDecoder('windows-1252').decode(bytes);
}

function decode(bytes: Uint8Array): string {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const encoding = hasUtf8Mark ? 'utf-8' : utf16Encoding(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeUnmarked(bytes);
}

/** Source text as people save it: UTF-8, UTF-16 or GBK, with or without a mark, with any line ending. */
export function decodeText(bytes: Uint8Array): string {
  // A tool that adds a mark may have added a second, and DOS editors end a file with Ctrl+Z.
  const text = decode(bytes).replace(/^\ufeff+/, '');
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r{0,2}\n|\r/g, '\n');
}
