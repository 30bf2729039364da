// The nominal timing model. Only the width of the vector data path is documented; every other
// figure is a round guess, good for comparing two programs and nothing more.

export const NOMINAL = {
  /** The documented DLEN. */
  vectorBitsPerCycle: 512,
  /** How many times longer a division or a square root takes. */
  slowFactor: 8,
  globalBytesPerCycle: 64,
  globalLatencyCycles: 32,
  sharedBytesPerCycle: 256,
  tileAluBytesPerCycle: 256,
  multiplyAddsPerCycle: 1024,
} as const;

export function cyclesFor(amount: number, perCycle: number): number {
  return Math.max(Math.ceil(amount / perCycle), 1);
}

export function globalTransferCycles(byteCount: number): number {
  return NOMINAL.globalLatencyCycles + cyclesFor(byteCount, NOMINAL.globalBytesPerCycle);
}
