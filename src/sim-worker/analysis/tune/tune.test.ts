import { describe, expect, test } from 'vitest';
import { findMacros, withChoice, type Sources } from './macros';
import { choicesOf } from './sweep';
import { parseValues, proposeValues } from './values';

function sources(text: string, ...defines: string[]): Sources {
  return { texts: new Map([['main.pl', text]]), defines };
}

describe('macros', () => {
  test('are those that are numbers and are used, tile sizes first', () => {
    const text = `#define ROWS 0x40u
#ifndef TILE_W
#  define TILE_W (4 * 1024) // bytes
#endif
#define SHIFTED (1 << 5)
#define OCTAL 010
#define UNUSED 7
#define SCALE 0.5f
#define TWICE(x) 2
#define DERIVED (ROWS * 2)
/* #define HIDDEN 3
#define HIDDEN 4 */
const char *text = "/* #define";
int a = TILE_W + SHIFTED + OCTAL + SCALE + TWICE(1) + DERIVED + HIDDEN + GIVEN; // UNUSED`;
    expect(findMacros(sources(text, 'GIVEN=9', 'SHIFTED=2', 'FLAG'))).toEqual([
      { name: 'TILE_W', value: 4096 },
      { name: 'ROWS', value: 64 },
      { name: 'SHIFTED', value: 2 },
      { name: 'OCTAL', value: 8 },
      { name: 'GIVEN', value: 9 },
    ]);
  });

  const guarded = '#ifndef A\n#define A 1\n#endif\n';
  test.each([
    [
      'a plain definition',
      sources('#define A 1 /* one */\r\n#define AB 1\r\n'),
      sources('#define A 64 /* one */\r\n#define AB 1\r\n'),
    ],
    ['a guarded definition', sources(guarded), sources(guarded.replace('1', '64'))],
    [
      'an option that overrides a guard',
      sources(guarded, 'A=2', 'B'),
      sources(guarded, 'A=64', 'B'),
    ],
    [
      'a definition that overrides an option',
      sources('#define A 1', 'A=2'),
      sources('#define A 64', 'A=64'),
    ],
    ['no definition', sources('int a = A;'), sources('int a = A;', 'A=64')],
    [
      'a continued line',
      sources('#define A (2 * \\\n  B)\nint a;'),
      sources('#define A 64 \\\n\nint a;'),
    ],
    ['the same value', sources('#define A (8 * 8)'), sources('#define A (8 * 8)')],
  ])('get a new value where they are set: %s', (_, before, after) => {
    expect(withChoice(before, { A: 64 })).toEqual(after);
  });
});

test.each([
  ['128, 64 64，0x100', [64, 128, 256]],
  ['64..600', [64, 128, 256, 512]],
  ['0 .. 10 + 5', [0, 5, 10]],
  [' ', { kind: 'empty', item: '' }],
  ['1, 2.5', { kind: 'not-a-number', item: '2.5' }],
  ['-4', { kind: 'not-a-number', item: '-4' }],
  ['1e3', { kind: 'not-a-number', item: '1e3' }],
  ['0..8', { kind: 'bad-range', item: '0..8' }],
  ['8..4', { kind: 'bad-range', item: '8..4' }],
  ['1..9+0', { kind: 'bad-range', item: '1..9+0' }],
  ['1..9999999999+1', { kind: 'too-many', item: '1..9999999999+1' }],
])('the values %j', (text, expected) => {
  expect(parseValues(text)).toEqual(expected);
});

test('proposals are whole halves and doubles', () => {
  expect(proposeValues(96, 2)).toEqual([24, 48, 96, 192, 384]);
  expect(proposeValues(3, 3)).toEqual([1, 2, 3, 6, 12, 24]);
  expect(proposeValues(0, 3)).toEqual([0, 1]);
});

test('a sweep has every combination', () => {
  const axes = [
    { name: 'A', values: [1, 2] },
    { name: 'B', values: [3, 4] },
  ];
  expect(choicesOf(axes)).toEqual([
    { A: 1, B: 3 },
    { A: 1, B: 4 },
    { A: 2, B: 3 },
    { A: 2, B: 4 },
  ]);
});
