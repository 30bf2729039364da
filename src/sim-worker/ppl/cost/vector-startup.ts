import type { Chip } from '../../chip/chips';

/** The start-up cycles that the vendor publishes for the classes of vector instruction. */
const STARTUP_CYCLES = {
  pointwise: 11,
  select: 9,
  scaleBias: 12,
  specialFunction: 14,
  quantize: 11,
  laneBroadcast: 27,
};

export type VectorClass = keyof typeof STARTUP_CYCLES;

/** The estimators of the other chips charge none. */
export function vectorStartupCycles(chip: Chip, kind: VectorClass): number {
  return chip.id === 'sg2380' ? STARTUP_CYCLES[kind] : 0;
}
