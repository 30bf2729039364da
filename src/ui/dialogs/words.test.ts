import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinWords, splitWords } from './words';

test('arguments split as in a shell', () => {
  expect(splitWords(` a "b c" --x='d"e' "" `)).toEqual(['a', 'b c', '--x=d"e', '']);
  expect(splitWords('a "b')).toBeUndefined();
});

test('joined arguments split into the same', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string()),
      (words) => void expect(splitWords(joinWords(words))).toEqual(words),
    ),
    { seed: 1 },
  );
});
