// The simulated board. docs/host-programs.md gives the same figures.
import type { HeapInfo } from '../details';

const GIB = 2 ** 30;

/** One card with this many chips over PCIe; an SoC is a single chip. */
export const PCIE_DEVICE_COUNT = 3;
export const PAGE_BYTES = 4096;

/** The driver's three windows. How much of each exists is our board's choice. */
export const HEAPS: readonly HeapInfo[] = [
  { address: 0x1_0000_0000, bytes: 4 * GIB },
  { address: 0x3_0000_0000, bytes: 4 * GIB },
  { address: 0x4_0000_0000, bytes: 4 * GIB },
];
export const ANY_HEAP = 0b111;

/** The vendor's planning figure for PCIe; no measurement of host copies is published. */
export const HOST_LINK_BYTES_PER_MICROSECOND = 3000;
/** The least that the vendor has measured for a call that reaches the TPU. */
export const CALL_MICROSECONDS = 26;

/** What the management queries answer. Sensors are not modelled, so these never change. */
export const BOARD = {
  serialNumber: 'PLAYGROUND0000001',
  name: 'SIM',
  /** 0.5.1, a byte a part. */
  driverVersion: 0x000501,
  minClockMhz: 75,
  maxPowerWatts: 75,
  powerWatts: 30,
  atxMilliamps: 2500,
  fanPercent: 30,
  boardCelsius: 40,
  chipCelsius: 45,
  tpuMillivolts: 800,
  tpuMilliamps: 2500,
} as const;
