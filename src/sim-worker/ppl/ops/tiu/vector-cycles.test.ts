import { expect, test } from 'vitest';
import { runPpl } from '../../../../../tools/run-source';

/** A statement on tensors of one type and shape, and the cycles of the vendor's BM1684X estimator. */
const ESTIMATES: [string, string, string, number][] = [
  ['abs(y, x)', 'bf16', '1, 65, 14, 33', 30],
  ['abs(x, x)', 'fp16', '1, 64, 8, 32', 16],
  ['max(x, x, y)', 'fp16', '1, 64, 4, 64', 16],
  ['gt(y, x, x, 1)', 'int32', '3, 64, 3, 33', 21],
  ['gt_select(y, x, x, x, x)', 'fp16', '3, 65, 14, 16', 84],
  ['fscale(y, x, column, column)', 'fp16', '1, 100, 14, 100', 88],
  ['fdiv(y, x, x, 2)', 'fp32', '3, 64, 1, 100', 483],
  ['frsqrt(y, x, 1)', 'fp32', '1, 65, 1, 100', 448],
  ['taylor(y, x, x, 9)', 'bf16', '3, 100, 1, 128', 216],
  ['fexp_part(y, x)', 'fp32', '1, 100, 8, 100', 100],
  ['fexp(y, x)', 'fp32', '1, 64, 8, 16', 308],
  ['flog(y, x)', 'fp32', '1, 64, 4, 64', 960],
  ['dq1(y, x, 0, 3, -1, RM_UP)', 'int8', '1, 100, 8, 32', 32],
];

test("vector instructions take the cycles of the vendor's estimator", async () => {
  const blocks = ESTIMATES.map(
    ([call, type, dims]) => `{
      dim4 shape = {${dims}};
      auto x = tensor<${type}>(shape), y = tensor<${type}>(shape);
      auto column = tensor<${type}>(dim4(1, shape.c, 1, 1), TPU_COMPACT);
      tiu::${call};
    }`,
  );
  const { run } = await runPpl(
    `__KERNEL__ void all() { ${blocks.join('\n')} }\n__TEST__ void timed() { all(); }`,
  );
  expect([...run.instructions.cycles]).toEqual(ESTIMATES.map(([, , , cycles]) => cycles));
});

test('SG2380 adds the start-up cycles that the vendor publishes', async () => {
  const source = `__KERNEL__ void all() {
      dim4 shape = {1, 32, 1, 4};
      auto x = tensor<fp32>(shape), y = tensor<fp32>(shape);
      tiu::zero(x);
      tiu::gt_select(y, x, 0, 1, x);
      tiu::fbias(y, x, 1);
      tiu::frsqrt(y, x);
      tiu::broadcast(y, x);
    }
    __TEST__ void timed() { all(); }`;
  const { run } = await runPpl(source, { chip: 'sg2380' });
  expect([...run.instructions.cycles]).toEqual([1 + 11, 2 + 9, 1 + 12, 30 + 14, 1 + 27]);
});
