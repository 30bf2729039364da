import { expect, test } from 'vitest';
import { fitFormat } from './formats';

test.each([
  ['%ld us, %d', 0b01n, 2, '%lld us, %d'],
  ['%d%% %08lx', 0b10n, 2, '%d%% %08llx'],
  ['%*.*ld %s', 0b0100n, 4, '%*.*lld %s'],
  ['%llu %hhu', 0b00n, 2, '%u %hhu'],
  ['%f %p', 0b11n, 2, '%f %#llx'],
  ['%d %lld', 0b0n, 1, '%d %lld'],
])('fits %s', (format, wide, count, expected) => {
  expect(fitFormat(format, wide, count)).toBe(expected);
});
