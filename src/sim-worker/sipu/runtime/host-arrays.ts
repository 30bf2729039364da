// Where the arrays in the program's own memory lie: static, on the heap, or on the stack.
import type { ProgramInstance } from '../../program/instance';
import { LIMITS } from '../../run/limits';
import { ExtentList, GAP_BYTES, type Extent } from './extent';

/** AddressSanitizer starts each frame with this word, then the address of the frame's description. */
const FRAME_MAGIC = 0x41b58ab3;
const FRAME_ALIGNMENT_BYTES = 32;
/** The least gap that `runtime.c` and AddressSanitizer leave after an array. */
const SMALL_GAP_BYTES = 32;

/** Searching down through a large array is slow, so this many results are remembered. */
const RECENT_FRAMES = 8;

interface StackFrame {
  readonly address: number;
  readonly description: number;
  readonly arrays: ExtentList;
  readonly end: number;
}

export class HostArrays {
  readonly heap = new ExtentList();
  /** The running thread's arrays of variable length. */
  variableLength = new ExtentList();
  private readonly statics: ExtentList;
  private readonly frames = new Map<number, StackFrame>();
  private recentFrames: StackFrame[] = [];

  constructor(
    statics: readonly Extent[],
    private readonly instance: () => ProgramInstance,
  ) {
    this.statics = new ExtentList([...statics]);
  }

  /** The array that holds `address`, or in whose gap it lies. */
  find(address: number): Extent | undefined {
    if (address >= LIMITS.programStackBytes) {
      return (
        this.heap.nearest(address, SMALL_GAP_BYTES) ?? this.statics.nearest(address, GAP_BYTES)
      );
    }
    return (
      this.variableLength.nearest(address, SMALL_GAP_BYTES) ??
      this.frameAround(address)?.arrays.nearest(address)
    );
  }

  private frameAround(address: number): StackFrame | undefined {
    const recent = this.recentFrames.find(
      (frame) =>
        address >= frame.address && address < frame.end && this.frameAt(frame.address) === frame,
    );
    if (recent) return recent;
    for (
      let at = address - (address % FRAME_ALIGNMENT_BYTES);
      at >= 0;
      at -= FRAME_ALIGNMENT_BYTES
    ) {
      const frame = this.frameAt(at);
      if (!frame) continue;
      if (address >= frame.end) return undefined;
      this.recentFrames = [frame, ...this.recentFrames].slice(0, RECENT_FRAMES);
      return frame;
    }
    return undefined;
  }

  private frameAt(address: number): StackFrame | undefined {
    const { data } = this.instance();
    if (data.getUint32(address, true) !== FRAME_MAGIC) return undefined;
    const description = data.getUint32(address + 4, true);
    const known = this.frames.get(address);
    if (known?.description === description) return known;
    // The magic word may also be someone's data.
    if (description < LIMITS.programStackBytes || description >= data.byteLength) return undefined;
    const frame = parseFrame(address, description, this.instance().readString(description));
    if (frame) this.frames.set(address, frame);
    return frame;
  }
}

/** The text is a count, then each variable's offset, size, length of name, and name. */
function parseFrame(address: number, description: number, text: string): StackFrame | undefined {
  const arrays = [...text.replace(/^\d+/, '').matchAll(/ (\d+) (\d+) \d+ (\S*)/g)].map(
    ([, offset, size, name]): Extent => ({
      name: `'${name.replace(/[.:].*/, '')}'`,
      start: address + Number(offset),
      byteCount: Number(size),
      space: 'host',
    }),
  );
  const last = arrays.at(-1);
  if (!last) return undefined;
  const end = last.start + last.byteCount + SMALL_GAP_BYTES;
  return { address, description, arrays: new ExtentList(arrays), end };
}
