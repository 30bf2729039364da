import { expect, test } from 'vitest';
import { runPpl } from '../../../../tools/run-source';
import type { ChipId } from '../../chip/chips';

const PRELUDE = `
#define L(T, ...) tensor<T>(dim4(__VA_ARGS__))
#define ROWS(T, ...) tensor<T>(dim4(__VA_ARGS__), TPU_ROW_ALIGN)
#define G(T, ...) gtensor<T>(dim4(__VA_ARGS__), GLOBAL, (T *)p)
#define WINDOW(k, pad, step) dim2(k, k), padding_t(pad, pad, pad, pad), dim2(step, step), dim2(1, 1)
`;

async function expectCycles(chip: ChipId, rows: readonly [string, number][]): Promise<void> {
  const { run } = await runPpl(
    `${PRELUDE}
    __KERNEL__ void all(int8 *p) { ${rows.map(([statement]) => `${statement};`).join('\n')} }
    __TEST__ void timed() { dim4 size = {1, 1, 1024, 1024}; all(ppl::malloc<int8>(&size)); }`,
    { chip },
  );
  expect(rows.map(([statement], i) => [statement, run.instructions.cycles[i]])).toEqual(rows);
}

test("BM1684X takes the cycles that the vendor's estimator gave", () =>
  expectCycles('bm1684x', [
    [
      'tiu::fmm(L(fp32, 64, 4, 1, 32), L(fp32, 64, 1, 1, 100), L(fp32, 100, 4, 1, 32), L(fp32, 1, 4, 1, 32), true)',
      13056,
    ],
    ['tiu::fmm2_tt(L(fp32, 1, 64, 1, 100), L(bf16, 1, 100, 1, 100), L(bf16, 1, 64, 1, 100))', 100],
    ['tiu::mm2(L(int32, 1, 128, 1, 30), L(int8, 1, 128, 1, 256), L(int8, 1, 256, 1, 30))', 64],
    ['tiu::conv(L(fp16, 2, 96, 5, 10), L(fp16, 2, 32, 14, 28), 1, 96, WINDOW(2, 1, 3))', 208],
    ['tiu::conv(L(fp32, 1, 16, 18, 26), L(fp32, 1, 3, 20, 28), 1, 16, WINDOW(3, 0, 1))', 810],
    ['tiu::conv(L(int8, 1, 128, 4, 14), L(int8, 1, 3, 7, 28), 1, 128, WINDOW(3, 1, 2))', 252],
    ['tiu::fdw_conv(L(fp16, 2, 100, 3, 13), L(fp16, 2, 100, 7, 28), 1, WINDOW(3, 0, 2))', 216],
    ['tiu::pool_max(L(int8, 1, 128, 3, 3), L(int8, 1, 128, 7, 7), WINDOW(1, 0, 3))', 18],
    ['tiu::transpose_cw(ROWS(fp32, 2, 128, 1, 64), L(fp32, 2, 64, 1, 128))', 16],
    ['tiu::transpose_wc(L(fp32, 1, 16, 2, 128), L(fp32, 1, 128, 2, 16))', 16],
    [
      'tiu::gather_h(ROWS(fp16, 1, 100, 2, 100), ROWS(fp16, 1, 100, 16, 100), L(uint8, 1, 100, 2, 1), 0, false, true)',
      32,
    ],
    ['dma::store(G(int8, 1, 16, 4, 50), L(int8, 1, 16, 4, 50))', 399],
    [
      'dma::load(L(int8, 2, 64, 1, 4), G(int8, 2, 64, 1, 4).view(dim4(2, 64, 1, 4), dim4(1024, 16, 16, 2)))',
      9706,
    ],
    ['dma::load_transpose_nc(L(fp16, 8, 8, 1, 64), G(fp16, 8, 8, 1, 64))', 606],
    ['dma::transpose_cw(L(int8, 1, 64, 4, 256), L(int8, 1, 256, 4, 64))', 2048],
    ['dma::zero(G(fp16, 1, 64, 1, 50))', 282],
    ['dma::load_broadcast(L(fp32, 1, 64, 4, 256), G(fp32, 1, 1, 4, 256))', 70],
    [
      'dma::gather_h(L(fp32, 1, 1, 64, 64), G(fp32, 1, 1, 1000, 64), G(uint32, 1, 1, 64, 1), 0)',
      256,
    ],
  ]));

test("the estimator's defects are left out", () =>
  expectCycles('bm1684x', [
    // 65536 bytes at 28 GB/s, where it charges nothing.
    ['dma::move(L(fp32, 1, 64, 1, 256), L(fp32, 1, 64, 1, 256))', 2513],
    // A plain move of the result, where it charges 1.
    ['tiu::transpose_cw(ROWS(fp32, 1, 16, 1, 128), L(fp32, 1, 128, 1, 16))', 8],
    // Channels 20 KiB apart reach all four DDR channels: 16384 bytes at 58 GB/s.
    [
      'dma::load(L(int8, 1, 16, 1, 1024), G(int8, 1, 16, 1, 20480).sub_view(dim4(1, 16, 1, 1024), dim4()))',
      303,
    ],
    ['dma::load_broadcast(L(fp32, 1, 64, 1, 16), G(fp32, 1, 1, 1, 16))', 16],
  ]));

test.each([
  ['bm1688', 0],
  ['sg2380', 81],
] as const)('%s has a cube unit of 16 by 2 for fp16, and %i cycles of start-up', (chip, startup) =>
  expectCycles(chip, [
    [
      'tiu::fmm2(L(fp32, 1, 64, 1, 10), L(fp16, 1, 64, 1, 48), L(fp16, 1, 48, 1, 10))',
      2 * 5 * 3 + startup,
    ],
  ]),
);
