// The module is kept built, so that nothing waits for a compiler. `vitest run simd --update` rebuilds it.
import { expect, test } from 'vitest';
import { runTool } from '../toolchain/installed-clang';
import { C_INCLUDES, CLANG_ARGS } from '../toolchain/compile';

const sources = import.meta.glob<string>('./*.[ch]', {
  eager: true,
  query: '?raw',
  import: 'default',
});

test('the SIMD module is what its C sources compile to', async () => {
  const files = Object.fromEntries(
    Object.entries(sources).map(([path, text]) => [path.slice(2), text]),
  );
  const whole = Object.keys(files)
    .filter((name) => name.endsWith('.c'))
    .map((name) => `#include "${name}"\n`);
  const flags = [
    '-O3',
    '-target-feature',
    '+simd128',
    '-ffp-contract=off',
    '-fwrapv',
    '-fno-builtin',
    '-Wall',
    '-Werror',
  ];
  const compiled = await runTool(
    [...CLANG_ARGS, ...C_INCLUDES, ...flags, '-emit-obj', '-o', 'all.o', '-x', 'c', 'all.c'],
    { ...files, 'all.c': whole.join('') },
  );
  expect(compiled.log).toBe('');
  const linked = await runTool(
    ['wasm-ld', '--no-entry', '--strip-all', '-o', 'all.wasm', 'all.o'],
    { 'all.o': compiled.file('all.o') ?? '' },
  );
  expect(linked.log).toBe('');
  const lines =
    Buffer.from(linked.file('all.wasm') ?? [])
      .toString('base64')
      .match(/.{1,100}/g) ?? [];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('./module.wasm.base64');
});
