import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatChange } from './compare';
import { matchLines } from './line-match';

test('a line is followed when it shifts, moves, is indented or is edited', () => {
  const before = [
    'load(x, a);',
    'load(y, b);',
    'fdiv(q, x, y);',
    'fadd(z, q, 0.5f);',
    'store(o, z);',
  ];
  const after = [
    '// a new comment',
    'load(y, b);',
    '    load(x, a);',
    'int unrelated = 3;',
    'fdiv(q, x, y, 1);',
    'store(o, z);',
  ];
  expect(Object.fromEntries(matchLines(before.join('\n'), after.join('\r\n')))).toEqual({
    1: 3,
    2: 2,
    3: 5,
    5: 6,
  });
});

test('inserting lines anywhere keeps every line', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 1, maxLength: 30 }), (insertions) => {
      const before = insertions.map((_, index) => `call${index}(x);`);
      const after = before.flatMap((line, index) => [
        ...Array(insertions[index]).fill('other(x);'),
        line,
      ]);
      const matches = matchLines(before.join('\n'), after.join('\n'));
      before.forEach((line, index) => expect(matches.get(index + 1)).toBe(after.indexOf(line) + 1));
    }),
    { seed: 1 },
  );
});

test.each([
  [1000, 590, '−41%'],
  [1000, 1025, '+2.5%'],
  [100000, 100001, '+<0.1%'],
  [7, 7, '±0%'],
])('a change from %d to %d reads %s', (before, after, text) => {
  expect(formatChange(before, after)).toBe(text);
});
