import { expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import { replaceOddCharacters } from './odd-characters';

test('code is mended; comments and strings are left alone', () => {
  const pasted =
    'ﬂoat\u00a0x = f（1，−2）\u200b； // 注释，（好）\nprint(“a，b”, "，", \'"\')；/* ； */ int 变量;';
  expect(replaceOddCharacters(pasted)).toBe(
    'float x = f(1,-2); // 注释，（好）\nprint("a，b", "，", \'"\');/* ； */ int 变量;',
  );
});

test('the compiler’s messages name the character, once a line', async () => {
  const { run } = await runFiles({
    'main.pl': [
      '// 中文，注释',
      'int a = 1；',
      ';int\u00a0b = missing;',
      'const char *c = “text”;',
      'ﬂoat d;',
    ].join('\n'),
  });
  const found = run.diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);
  expect(found).toEqual([
    expect.stringMatching(/^2:10 '；' \(U\+FF1B\) is a full-width semicolon.*write ';'$/),
    expect.stringMatching(/^3:5 U\+00A0 is a no-break space.*write a plain space$/),
    expect.stringMatching(/^3:10 use of undeclared identifier 'missing'/),
    expect.stringMatching(/^4:17 '“' \(U\+201C\) is a curly quotation mark/),
    expect.stringMatching(/^5:1 'ﬂ' \(U\+FB02\) is a ligature.*write 'fl'$/),
  ]);
  expect(run.exitCode).toBe(2);
});

test('an oversized source is refused before it is compiled', async () => {
  const { run } = await runFiles({ 'main.pl': '\n'.repeat(8 * 2 ** 20 + 1) });
  expect(run.diagnostics).toMatchObject([
    { code: 'limit', message: expect.stringContaining('the limit for a source file is 8 MiB') },
  ]);
});
