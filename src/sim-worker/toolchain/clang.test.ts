import { expect, test } from 'vitest';
import { CLANG_ARGS } from './compile';
import { runTool } from './installed-clang';

const compile = (source: string, ...flags: string[]) =>
  runTool([...CLANG_ARGS, ...flags, '-emit-obj', '-o', '-', '-x', 'c++', 'a.cpp'], {
    'a.cpp': source,
  });

test('a run of the tools leaves nothing behind for the next, however it ends', async () => {
  const source = 'template <class T> T twice(T x) { return x + x; } int f() { return twice(21); }';
  const first = await compile(source);
  expect(first).toMatchObject({ succeeded: true, log: '' });

  expect(await compile('int f() { return g(); }', '-O2', '-Df=h')).toMatchObject({
    succeeded: false,
    log: expect.stringContaining("undeclared identifier 'g'"),
  });
  expect((await runTool(['wasm-ld', 'missing.o'], {})).log).toContain('missing.o');
  expect((await compile(source)).output).toEqual(first.output);

  await expect(compile(`int x = ${'!'.repeat(200_000)}1;`)).rejects.toThrow();
  expect((await compile(source)).output).toEqual(first.output);
});
