// What a PPL program may do besides issuing instructions, and how each way of going wrong ends.
import { describe, expect, test } from 'vitest';
import { outputValues, runFiles, runPpl } from '../../../tools/run-source';
import { LIMITS } from '../run/limits';
import { generateTest } from './test-template';

const SOURCE = `#include <cassert>
#include <cstring>
#include <vector>
const dim4 SHAPE = {1, 2, 1, 4};
int down(int depth) { return depth + down(depth + 1); }
__TEST__ void prints() {
  int64 big = 1LL << 40;
  print("%d %ld %lld %u %x|%5.2f|%-3s|%c%%\\n", big, -2, big, -1, 255, 2.5, "a", 'b');
}
__TEST__ void pointers() {
  std::vector<float> values = {1, 2, 3, 4, 5, 6, 7, 8};
  float *data = ppl::malloc<float>(&SHAPE);
  std::memcpy((void *)data, values.data(), 32);
  data[7] += data[0];
}
__KERNEL__ void two_tensors(fp32 *data) {
  tensor<fp32> pair[2];
  for (auto &each : pair) dma::load(each, gtensor<fp32>(SHAPE, GLOBAL, data));
  tiu::fmul(pair[1], pair[1], 0.f);
  tiu::fadd(pair[1], pair[1], pair[0]);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, data), pair[1]);
  print("%s", to_string(pair[0]));
}
__TEST__ void arrays() { float *data = ppl::malloc<float>(&SHAPE); data[3] = 5; two_tensors(data); }
__TEST__ void draws() { ppl::rand<fp32>(&SHAPE, 2, 3); ppl::rand<int8>(&SHAPE, -3, 0); }
__TEST__ void past_buffer() { ppl::malloc<float>(&SHAPE)[8] = 1; }
__TEST__ void null_pointer() { int *nothing = nullptr; *nothing = 1; }
__TEST__ void wild_pointer() { *(int *)0x3ff00000 = 1; }
__TEST__ void by_zero() { int zero = 0; print("%d", 1 / zero); }
__TEST__ void recursion() { down(0); }
__TEST__ void absurd_shape() { dim4 huge = {60000, 60000, 60000, 4}; ppl::malloc<fp32>(&huge); }
__TEST__ void flood() { for (;;) print("%4000d", 1); }
__TEST__ void outside_kernel() { tensor<fp32> x(SHAPE); }
__TEST__ void stack_buffer() { float local[8]; two_tensors(local); }
__TEST__ void outside_folder() { read_npy(ppl::malloc<fp32>(&SHAPE), "../x.npy"); }
__KERNEL__ void off_boundary() {
  tensor<fp32> x({1, 2, 1, 8});
  tiu::zero(x.sub_view(SHAPE, {0, 0, 0, 1}));
  tiu::fill(x.sub_view(SHAPE, {0, 0, 0, 1}).view(SHAPE), 1);
}
__TEST__ void unaligned() { off_boundary(); }
__TEST__ void wrong_size() { read_bin<uint8>(ppl::malloc<uint8>(&SHAPE), "main.pl"); }
__TEST__ void false_assert() { assert(SHAPE.c == 3); }
`;

const lineOf = (text: string) => 3 + SOURCE.split('\n').findIndex((line) => line.includes(text));

describe('a program', () => {
  test('prints each value by its own type', async () => {
    const { run } = await runPpl(SOURCE, { test: 'prints' });
    expect(run.stdout).toBe('1099511627776 -2 1099511627776 4294967295 ff| 2.50|a  |b%\n');
  });

  test('reaches buffers through plain pointers and the C library', async () => {
    expect(outputValues(await runPpl(SOURCE, { test: 'pointers' }), 0)).toEqual([
      1, 2, 3, 4, 5, 6, 7, 9,
    ]);
  });

  test('has separate storage for each element of an array of tensors, and prints real addresses', async () => {
    const simulation = await runPpl(SOURCE, { test: 'arrays' });
    expect(outputValues(simulation, 0)).toEqual([0, 0, 0, 5, 0, 0, 0, 0]);
    const address = simulation.run.storages[1].addresses[0].toString(16);
    expect(simulation.run.stdout).toBe(
      `pair {dtype: fp32, shape: [1, 2, 1, 4], stride: [16, 16, 4, 1], lane: 0, offset: 0x${address}}`,
    );
  });

  test('draws the same values for the same seed, within the bounds', async () => {
    const draw = async (seed: number, index: number) =>
      outputValues(await runPpl(SOURCE, { test: 'draws', seed }), index);
    const floats = await draw(1, 0);
    expect(floats.every((x) => x >= 2 && x < 3)).toBe(true);
    expect(new Set(floats).size).toBe(8);
    expect(await draw(1, 0)).toEqual(floats);
    expect(await draw(2, 0)).not.toEqual(floats);
    expect((await draw(1, 1)).every((x) => [-2, -1, 0].includes(x))).toBe(true);
  });

  test.each([
    ['past_buffer', 'out-of-bounds', 'bytes 32 to 35'],
    ['null_pointer', 'out-of-bounds', 'null pointer'],
    ['wild_pointer', 'out-of-bounds', "outside the program's memory"],
    ['by_zero', 'crash', 'division by zero'],
    ['recursion', 'limit', 'recursion', 'int down'],
    ['absurd_shape', 'limit', `${LIMITS.globalMemoryBytes}`],
    ['flood', 'limit', `${LIMITS.outputBytes}`],
    ['outside_kernel', 'invalid-argument', '__KERNEL__'],
    ['stack_buffer', 'out-of-bounds', 'ppl::malloc', 'dma::load'],
    ['outside_folder', 'missing-file', 'only the files of its project'],
    ['unaligned', 'misaligned', 'multiple of 64 bytes', 'tiu::fill'],
    ['wrong_size', 'bad-file', 'takes 8'],
    ['false_assert', 'assert', 'SHAPE.c == 3'],
  ])('%s ends in %s on its own line', async (name, code, words, lineText = `void ${name}`) => {
    const { run } = await runPpl(SOURCE, { test: name });
    expect(run.exitCode).toBe(1);
    expect(run.diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      { code, file: 'main.pl', line: lineOf(lineText), message: expect.stringContaining(words) },
    ]);
  });

  test('that is asked for a test which it lacks lists those that it has', async () => {
    const { run } = await runPpl(SOURCE, { test: 'other' });
    expect(run.exitCode).toBe(2);
    expect(run.diagnostics.at(-1)?.message).toContain('prints, pointers, arrays');
  });

  test('without a test lists its kernels, and runs with a generated one', async () => {
    const source = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void scale(fp16 *ptr_out /* result */, const fp16 *ptr_in, int C, const int block_w, float gain) {
  dim4 shape = {1, C, 1, block_w};
  tensor<fp16> x;
  dma::load(x, gtensor<fp16>(shape, GLOBAL, ptr_in));
  tiu::fmul(x, x, gain);
  dma::store(gtensor<fp16>(shape, GLOBAL, ptr_out), x);
}`;
    const { run } = await runFiles({ 'main.pl': source });
    expect(run.diagnostics).toMatchObject([
      { code: 'no-test', line: 3, message: expect.stringContaining('scale') },
    ]);
    const simulation = await runFiles({ 'main.pl': source + generateTest(source, run.kernels[0]) });
    expect(simulation.run.diagnostics).toEqual([]);
    expect(outputValues(simulation, 0).slice(0, 64 * 32)).toEqual(
      outputValues(simulation, 1).slice(0, 64 * 32),
    );
  });
});

describe('a compile error', () => {
  test('in a call of ours lists the forms, and one in a header is on the line that led there', async () => {
    const { run } = await runPpl(`__KERNEL__ void k(gtensor<fp32> &g, tensor<fp32> &x) {
  /* 加载 */ dma::load(g, x);
  tensor<double> y;
}`);
    expect(run.exitCode).toBe(2);
    expect(run.diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      {
        line: 4,
        column: 12,
        message: expect.stringContaining('dma::load(tensor dst, gtensor src)'),
      },
      { line: 5, message: expect.stringContaining('not an element type') },
    ]);
  });

  test('at link time names the missing function and its use', async () => {
    const { run } = await runPpl('void helper(int);\n__TEST__ void t() { helper(1); }');
    expect(run.diagnostics).toMatchObject([
      { code: 'compile', line: 4, message: expect.stringContaining('helper(int)') },
    ]);
  });
});
