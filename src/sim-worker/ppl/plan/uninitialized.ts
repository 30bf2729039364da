// Finds reads of LMEM bytes that nothing has written. It needs no values.
import type { Chip } from '../../chip/chips';
import { bytesOf } from '../../chip/dtype';
import { coordinatesOf, forEachRun, formatDim4 } from '../../chip/layout';
import { findingAt, type CoreStream, type Finding } from '../model/instruction';
import type { Storage } from '../model/storage';
import { describe, sameRegion, type View } from '../model/view';

const REMEMBERED_REGIONS = 8;

class WrittenBytes {
  private readonly flags: Uint8Array;
  /** Bytes never become unwritten, so a region that was once whole needs no second look. */
  private readonly whole: View[] = [];

  constructor(
    private readonly storage: Storage,
    private readonly laneCount: number,
  ) {
    this.flags = new Uint8Array(laneCount * storage.bytes);
  }

  mark(view: View): void {
    if (this.isKnown(view)) return;
    this.forEachRange(view, (from, to) => this.flags.fill(1, from, to));
  }

  /** The row-major position of the first element that was never written. */
  firstUnwritten(view: View): number | undefined {
    if (this.isKnown(view)) return undefined;
    let first: number | undefined;
    this.forEachRange(view, (from, to, position) => {
      const byte = first === undefined ? this.flags.subarray(from, to).indexOf(0) : -1;
      if (byte >= 0) first = position + Math.floor(byte / bytesOf(view.dtype));
    });
    if (first !== undefined) this.whole.pop();
    return first;
  }

  /** Also remembers the region, for the next time. */
  private isKnown(view: View): boolean {
    const matches = (known: View): boolean =>
      sameRegion(known, view) && known.repeatsChannel === view.repeatsChannel;
    if (this.whole.some(matches)) return true;
    if (this.whole.push(view) > REMEMBERED_REGIONS) this.whole.shift();
    return false;
  }

  private forEachRange(
    view: View,
    visit: (from: number, to: number, position: number) => void,
  ): void {
    const size = bytesOf(view.dtype);
    forEachRun(view, this.laneCount, (lane, start, count, step, position) => {
      const length = step === 1 ? count : 1;
      for (let i = 0; i < (step > 1 ? count : 1); i++) {
        const first = lane * this.storage.bytes + (start + i * step) * size;
        visit(Math.floor(first), Math.ceil(first + length * size), position + i);
      }
    });
  }
}

export function findUninitializedReads(stream: CoreStream, chip: Chip): Finding[] {
  const written = new Map<Storage, WrittenBytes>();
  const findings = new Map<unknown, Finding>();
  for (const instruction of stream.instructions) {
    for (const { view, isWrite, isSparse } of instruction.operands.toReversed()) {
      const { storage } = view;
      // Data may be waiting at an explicit address before the kernel starts.
      if (storage.space !== 'lmem' || storage.fixedOffset !== undefined) continue;
      const everWritten = written.has(storage);
      const bytes = written.get(storage) ?? new WrittenBytes(storage, chip.laneCount);
      if (isWrite) {
        written.set(storage, bytes);
        bytes.mark(view);
        continue;
      }
      if (findings.has(instruction.frame.location) || (isSparse && everWritten)) continue;
      const position = bytes.firstUnwritten(view);
      if (position === undefined) continue;
      const element = formatDim4(coordinatesOf(position, view.shape));
      const message = everWritten
        ? `${instruction.op} reads ${describe(view)}, but element ${element} was never written and ` +
          'holds whatever was in LMEM. Use a view of the part that was written, or fill the rest'
        : `${instruction.op} reads ${describe(view)} before anything has written it, so it holds ` +
          'whatever was in LMEM. Load it, or start it with tiu::zero or tiu::fill';
      const details = { severity: 'warning', code: 'uninitialized-read', message, view } as const;
      findings.set(instruction.frame.location, findingAt(instruction, details));
    }
  }
  return [...findings.values()];
}
