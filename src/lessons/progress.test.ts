import { expect, test } from 'vitest';
import { markDone, parseProgress, useProgress } from './progress';

test.each([undefined, '', 'null', '{', '7', '{"a": "b"}'])('%s is no progress', (text) => {
  expect(parseProgress(text)).toEqual({});
});

test('a puzzle keeps its fewest cycles', () => {
  for (const cycles of [900, 700, 800]) markDone('puzzle-slice', cycles);
  markDone('lesson-lanes');
  expect(useProgress.getState()).toEqual({ 'puzzle-slice': 700, 'lesson-lanes': 0 });
});
