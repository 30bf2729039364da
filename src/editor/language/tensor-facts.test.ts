import { expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import { describeTensor } from './tensor-facts';

const source = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void copy(fp16 *ptr_out, fp16 *ptr_in) {
  dim4 shape = {2, 70, 1, 10}, part = {1, 70, 1, 4}, at = {1, 0, 0, 0};
  auto g_in = gtensor<fp16>(shape, GLOBAL, ptr_in);
  auto x = tensor<fp16>(shape, TPU_ALIGN, 32768);
  auto corner = x.sub_view(part, at);
  dma::load(x, g_in);
  dma::store(gtensor<fp16>(part, GLOBAL, ptr_out), corner);
}
__TEST__ void test() {
  dim4 shape = {2, 70, 1, 10};
  auto out = ppl::malloc<fp16>(&shape);
  auto in = ppl::rand<fp16>(&shape, 0.f, 1.f);
  int x = 0;
  copy(out, in);
}`;

test('a tensor, a view of it and a gtensor are described', async () => {
  const { run } = await runFiles({ 'main.pl': source });
  const hover = (word: string, line: number) =>
    describeTensor(run, { word, line, source, file: 'main.pl' });
  // 64 lanes hold 70 channels in two rows; a row of 10 is padded to 32 elements; a bank is 16 KiB.
  for (const fact of [
    '[2, 70, 1, 10]',
    '[64, 32, 10, 1]',
    '0x8000',
    '| Bank | 2 |',
    '256 bytes a lane',
  ]) {
    expect(hover('x', 8)).toContain(fact);
  }
  expect(hover('corner', 9)).toMatch(/a view of `x`.*On this line \| \[1, 70, 1, 4\]/s);
  expect(hover('g_in', 5)).toMatch(
    /global memory · a view of `in`.*\[700, 10, 10, 1\].*2,800 bytes/s,
  );
  expect([hover('shape', 6), hover('x', 15)]).toEqual([undefined, undefined]);
});
