import type { Chip } from '../../chip/chips';

/** The start-up cycles that the vendor publishes for each class of TIU instruction. */
const STARTUP_CYCLES = {
  pointwise: 11,
  select: 9,
  scaleBias: 12,
  specialFunction: 14,
  quantize: 11,
  laneBroadcast: 27,
  pooling: 10,
  gather: 11,
  rowGather: 24,
  convolution: 23,
  mm: 32,
  mm2nn: 81,
  mm2nt: 56,
  mm2tt: 37,
  transpose: 30,
};

export type InstructionClass = keyof typeof STARTUP_CYCLES;

/** The estimators of the other chips charge none. */
export function startupCycles(chip: Chip, kind: InstructionClass): number {
  return chip.id === 'sg2380' ? STARTUP_CYCLES[kind] : 0;
}
