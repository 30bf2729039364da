// Finds, for each read of LMEM or L2, which of its core's writes it sees. It follows offsets and
// channel counts rather than single bytes, and errs towards keeping an older write alive.
import type { Chip } from '../../chip/chips';
import { endBytes } from '../../chip/layout';
import type { CoreStream, Operand } from '../model/instruction';
import type { Storage } from '../model/storage';
import { laneCountOf, type View } from '../model/view';

/** A span of offsets that one set of writes has left. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly newest: number;
  /** How many channels the newest write filled without gaps; 0 if it left gaps. */
  readonly newestChannels: number;
  /** The earliest write that may show through the newest, and the most channels written since. */
  readonly oldest: number;
  readonly channels: number;
}

const MAX_PIECES = 64;

function channelsReached(view: View): number {
  return view.repeatsChannel ? view.lane + 1 : view.lane + view.shape.c;
}

function leavesGaps({ view, isSparse }: Operand): boolean {
  return isSparse || view.lane > 0 || view.hasFreeStride;
}

function afterWrite(pieces: readonly Piece[], write: Operand, to: number, index: number): Piece[] {
  const { view } = write;
  const from = view.offsetBytes;
  const newestChannels = leavesGaps(write) ? 0 : view.shape.c;
  let oldest = index;
  let channels = channelsReached(view);
  const kept: Piece[] = [];
  for (const piece of pieces) {
    if (piece.to <= from || piece.from >= to) {
      kept.push(piece);
      continue;
    }
    if (piece.from < from) kept.push({ ...piece, to: from });
    if (piece.to > to) kept.push({ ...piece, from: to });
    // What an earlier construction of the tensor left is not expected to survive a new write.
    if (piece.channels > newestChannels && piece.newest >= view.constructedAt) {
      oldest = Math.min(oldest, piece.oldest);
      channels = Math.max(channels, piece.channels);
    }
  }
  kept.push({ from, to, newest: index, newestChannels, oldest, channels });
  return kept.length > MAX_PIECES ? [merged(kept.slice(0, -1)), ...kept.slice(-1)] : kept;
}

function merged(pieces: readonly Piece[]): Piece {
  return pieces.reduce((a, b) => ({
    from: Math.min(a.from, b.from),
    to: Math.max(a.to, b.to),
    newest: Math.max(a.newest, b.newest),
    newestChannels: 0,
    oldest: Math.min(a.oldest, b.oldest),
    channels: Math.max(a.channels, b.channels),
  }));
}

function noteWriters(pieces: readonly Piece[], read: Operand, to: number): void {
  let newest = -1;
  let oldest = Infinity;
  for (const piece of pieces) {
    if (piece.to <= read.view.offsetBytes || piece.from >= to) continue;
    const isCovered = channelsReached(read.view) <= piece.newestChannels;
    newest = Math.max(newest, piece.newest);
    oldest = Math.min(oldest, isCovered ? piece.newest : piece.oldest);
  }
  read.newestWriter = newest;
  read.oldestWriter = Math.min(oldest, newest);
}

/** Sets `newestWriter` and `oldestWriter` on the stream's operands. */
export function traceDataflow(stream: CoreStream, chip: Chip): void {
  const written = new Map<Storage, Piece[]>();
  for (const { operands, index } of stream.instructions) {
    // Results come first in the list, but sources are read first.
    for (let i = operands.length - 1; i >= 0; i--) {
      const operand = operands[i];
      const { storage } = operand.view;
      if (storage.space === 'global') continue;
      const pieces = written.get(storage) ?? [];
      const to = endBytes(operand.view, laneCountOf(operand.view, chip));
      if (operand.isWrite) written.set(storage, afterWrite(pieces, operand, to, index));
      else noteWriters(pieces, operand, to);
    }
  }
}
