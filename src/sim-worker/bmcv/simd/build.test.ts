// The kernels are kept built, so that no run waits for a compiler. `vitest run bmcv/simd -u` rebuilds them.
import { expect, test } from 'vitest';
import { runTool } from '../../toolchain/installed-clang';
import { C_INCLUDES, CLANG_ARGS } from '../../toolchain/compile';
import CONVOLVE from './convolve.c?raw';
import ROWS from './rows.c?raw';
import VECTORS from './vectors.h?raw';
import WARP from './warp.c?raw';

const FLAGS = [
  '-O3',
  '-target-feature',
  '+simd128',
  '-ffp-contract=off',
  '-relaxed-aliasing',
  '-Wall',
];

test('the image kernels are what their C sources compile to', async () => {
  const sources = { 'vectors.h': VECTORS, 'kernels.c': [ROWS, CONVOLVE, WARP].join('\n') };
  const object = await runTool(
    [
      ...CLANG_ARGS,
      ...C_INCLUDES,
      ...FLAGS,
      '-emit-obj',
      '-o',
      'kernels.o',
      '-x',
      'c',
      'kernels.c',
    ],
    sources,
  );
  const linked = await runTool(
    ['wasm-ld', '--no-entry', '--strip-all', '-o', 'kernels.wasm', 'kernels.o'],
    { 'kernels.o': object.file('kernels.o') ?? '' },
  );
  expect(object.log + linked.log).toBe('');
  const base64 = Buffer.from(linked.file('kernels.wasm') ?? []).toString('base64');
  await expect(JSON.stringify(base64.match(/.{1,90}/g), null, 2) + '\n').toMatchFileSnapshot(
    './kernels.json',
  );
});
