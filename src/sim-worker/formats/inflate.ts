import { Inflate } from 'fflate';

/** Deflate expands at most about a thousand times, so a piece cannot overshoot a limit by much. */
const PIECE_BYTES = 2 ** 14;

/** Unpacks a deflate stream, or gives undefined if it holds more than `maxBytes`. Throws on damage. */
export function inflateUpTo(packed: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let totalBytes = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    totalBytes += piece.length;
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    inflater.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    if (totalBytes > maxBytes) return undefined;
  }
  const bytes = new Uint8Array(totalBytes);
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
