import { Fault } from './diagnostic';

const MIB = 2 ** 20;

/** What one run may use. Going past any of these is a `limit` diagnostic. */
export const LIMITS = {
  /** The compiled program's own heap, stack and static data. */
  programMemoryBytes: 1024 * MIB,
  programStackBytes: 8 * MIB,
  /** All buffers of one test together. */
  globalMemoryBytes: 2560 * MIB,
  instructions: 2_000_000,
  /** Elements that one operand reads through strides of 0. */
  repeatedElements: 2 ** 28,
  /** Tensors and views that one core constructs in one launch. */
  tensorViews: 2 ** 24,
  /** Loop turns of scalar code. */
  loopTurns: 2 ** 29,
  outputBytes: 4 * MIB,
  runSeconds: 600,
} as const;

/** Ends a run that has taken too long. */
export class Deadline {
  private readonly endMs = Date.now() + LIMITS.runSeconds * 1000;

  check(): void {
    if (Date.now() > this.endMs) {
      throw new Fault('limit', `the run passed the time limit of ${LIMITS.runSeconds} s`);
    }
  }
}
