import type { Chip } from '../../chip/chips';

/** The start-up cycles that the vendor publishes for each class of TIU instruction. */
const STARTUP_CYCLES = {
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

/** The estimators of the other chips charge none. */
export function startupCycles(chip: Chip, kind: keyof typeof STARTUP_CYCLES): number {
  return chip.id === 'sg2380' ? STARTUP_CYCLES[kind] : 0;
}
