import { Fault } from './diagnostic';

const MIB = 2 ** 20;

/** What one run may use. Going past any of these is a `limit` diagnostic. */
export const LIMITS = {
  /** The compiled program's own heap, stack and static data. */
  programMemoryBytes: 1024 * MIB,
  programStackBytes: 8 * MIB,
  /** All buffers of one test together. */
  globalMemoryBytes: 2560 * MIB,
  /** Fewer under a small heap; see `instructionLimit`. */
  instructions: 1_200_000,
  /** Elements that one operand reads through strides of 0. */
  repeatedElements: 2 ** 28,
  /** Tensors and views that one core constructs in one launch, for each instruction of the limit. */
  viewsPerInstruction: 5,
  /** Loop turns of scalar code. */
  loopTurns: 2 ** 29,
  /** Sleeps take no real time, so nothing else would soon end a loop around one. */
  sleeps: 5_000_000,
  /** A runaway template or macro ends here. */
  compilerMemoryBytes: 768 * MIB,
  outputBytes: 4 * MIB,
  runSeconds: 600,
} as const;

/** What a PPL instruction takes of the JavaScript heap while it is planned, with room to spare. */
const HEAP_BYTES_PER_INSTRUCTION = 3000;
const RESERVED_HEAP_BYTES = 96 * MIB;

/** A full heap ends the process with no message, so the limit has to come first. */
export function instructionLimit(heapBytes = Infinity): number {
  const fitting = (heapBytes - RESERVED_HEAP_BYTES) / HEAP_BYTES_PER_INSTRUCTION;
  return Math.min(LIMITS.instructions, 1000 * Math.max(Math.floor(fitting / 1000), 1));
}

/** Ends a run that has taken too long. */
export class Deadline {
  private readonly endMs = Date.now() + LIMITS.runSeconds * 1000;

  check(): void {
    if (Date.now() > this.endMs) {
      throw new Fault('limit', `the run passed the time limit of ${LIMITS.runSeconds} s`);
    }
  }
}
