// Numbers as every view writes them.
import type { Dim4 } from '../sim-worker/chip/layout';

const COUNT = new Intl.NumberFormat('en-US');

export function formatCount(value: number): string {
  return COUNT.format(Math.round(value));
}

export function formatPercent(share: number): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

function threeDigits(value: number): string {
  return String(value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB'];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${threeDigits(bytes / 1024 ** power)} ${units[power]}`;
}

export function formatMicroseconds(microseconds: number): string {
  if (microseconds >= 1e6) return `${threeDigits(microseconds / 1e6)} s`;
  if (microseconds >= 1e3) return `${threeDigits(microseconds / 1e3)} ms`;
  return microseconds >= 1
    ? `${threeDigits(microseconds)} µs`
    : `${threeDigits(microseconds * 1e3)} ns`;
}

export function formatAddress(address: number): string {
  return `0x${Math.floor(address).toString(16)}`;
}

/** An element's value in at most about `digits` significant digits. Integers stay whole. */
export function formatValue(value: number, digits = 5): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '+∞' : '-∞';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e10) return String(value);
  if (size >= 10 ** digits || size < 1e-3) return value.toExponential(Math.max(digits - 3, 1));
  return String(Number(value.toPrecision(digits)));
}

export function formatCoordinates({ n, c, h, w }: Dim4): string {
  return `(${n}, ${c}, ${h}, ${w})`;
}
