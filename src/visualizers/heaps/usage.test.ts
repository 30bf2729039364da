import { expect, test } from 'vitest';
import type { BlockInfo } from '../../sim-worker/bmlib/details';
import { peakBytes } from './usage';

const block = (bytes: number, from: number, to?: number) =>
  ({ bytes, allocated: { step: from }, freed: to && { step: to } }) as BlockInfo;

test('the peak counts only blocks that are alive together', () => {
  expect(peakBytes([block(10, 0, 2), block(5, 1), block(7, 3, 5), block(4, 4)])).toBe(16);
});
