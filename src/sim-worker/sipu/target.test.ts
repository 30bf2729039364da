import { describe, expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import type { Settings } from '../project/project';
import { ENGINES, type Run } from '../run/run';
import KERNELS from './test-programs/kernels.su?raw';
import MISTAKES from './test-programs/mistakes.su?raw';
import TILES from './test-programs/tiles.cpp?raw';

async function runSipu(path: string, text: string, settings: Partial<Settings> = {}): Promise<Run> {
  return (await runFiles({ [path]: text }, { chip: 'sipu', ...settings })).run;
}

const problemsOf = (run: Run) => run.diagnostics.filter(({ code }) => code !== 'convention');

test('kernels pause at barriers with their locals, and each thread has its own arguments', async () => {
  const run = await runSipu('main.su', KERNELS);
  expect(run.diagnostics).toEqual([]);
  // Block 0 goes (0, 1), (1, 2), (201, 102), (98.5, 50); block 1 (10, 11), (31, 32), (3231, 3132).
  expect(run.stdout.split('\n')).toEqual([
    'exchange 98.5 50 1613.5 1565',
    'neighbours 20 31 42 13',
    'by_value 4 5 14 15',
    'pasted 8',
    '',
  ]);
  expect(run.launches.map(({ kernel, coreCount }) => [kernel, coreCount])).toEqual([
    ['demo::exchange<3>', 4],
    ['neighbours', 4],
    ['by_value', 4],
  ]);
  const { start } = run.instructions;
  expect([...start]).toEqual([...start].sort((a, b) => a - b));
});

test('the tile core agrees with plain loops over the published layout', async () => {
  const run = await runSipu('main.cpp', TILES);
  expect(problemsOf(run)).toEqual([]);
  expect(run.stdout).toBe('34 checks\n');

  // A wait ends when its copy does: 32 cycles, and 2048 bytes at 64 a cycle.
  const { engine, start, waitedFor, op } = run.instructions;
  const copy = engine.indexOf(ENGINES.indexOf('Copy'));
  const wait = op.indexOf(run.opNames.indexOf('twait_tacp_cg'));
  expect([start[wait] - start[copy], waitedFor[wait]]).toEqual([64, copy]);
});

describe('a mistake gets its line and an explanation', () => {
  test.each([
    ['stack-end', 'error', 'out-of-bounds', "reads bytes 64 to 95 of 'local', which has 80 bytes"],
    ['sized-end', 'error', 'out-of-bounds', 'ends 4 bytes past the end'],
    ['heap-start', 'error', 'out-of-bounds', 'element 3: this reads bytes -4 to -1'],
    ['static-end', 'error', 'out-of-bounds', "bytes 1024 to 2047 of 'first'"],
    ['null', 'error', 'out-of-bounds', 'null pointer'],
    ['device-end', 'error', 'out-of-bounds', 'past the end (threadIdx 1; blockIdx 0)'],
    ['shared-end', 'error', 'out-of-bounds', "'cells', which has 1024 bytes"],
    ['dynamic-end', 'error', 'out-of-bounds', 'fourth argument'],
    ['copy-end', 'error', 'out-of-bounds', "'local'"],
    ['box-outside', 'error', 'out-of-bounds', 'row 8'],
    ['piece', 'error', 'out-of-bounds', 'pieces 0 to 7'],
    ['misaligned', 'error', 'misaligned', 'multiple of 32'],
    ['before-wait', 'error', 'race', 'asynchronous copy of line 10'],
    ['uncommitted', 'error', 'race', 'tacp_commit_group'],
    ['scalar-before-wait', 'error', 'race', "bytes 20 to 23 of 'box'"],
    ['race', 'error', 'race', 'no __syncthreads()'],
    ['store-pending', 'warning', 'race', 'twait_store_share'],
    ['never-written', 'warning', 'uninitialized-read', "'cells'"],
    ['tail', 'warning', 'uninitialized-read', 'from 5 on'],
    ['long-vl', 'note', 'shape-mismatch', 'only 32 are processed'],
    ['rounding', 'error', 'invalid-argument', '__RISCV_FRM_RNE'],
    ['wrong-space', 'error', 'invalid-argument', '_share'],
    ['direction', 'error', 'invalid-argument', 'sipuMemcpyDeviceToHost'],
    ['host-pointer', 'warning', 'invalid-argument', 'sipuMemcpy'],
    ['cuda-launch', 'error', 'invalid-argument', 'grid, cluster, block'],
    ['no-launch', 'error', 'invalid-argument', 'fill<<<'],
    ['freed', 'error', 'use-after-free', "'device'"],
    ['freed-twice', 'error', 'double-free', "'device'"],
    ['deadlock', 'error', 'deadlock', '17 blocks'],
    ['mask', 'note', 'convention', 'tmask_set_count'],
  ])('%s', async (name, severity, code, words) => {
    const run = await runSipu('main.su', MISTAKES, { args: [name] });
    const line = MISTAKES.split('\n').findIndex((text) => text.includes(`[${name}]`)) + 1;
    expect(code === 'convention' ? run.diagnostics : problemsOf(run)).toMatchObject([
      { severity, code, line, message: expect.stringContaining(words) },
    ]);
    expect(run.exitCode).toBe(severity === 'error' ? 1 : 0);
  });

  test('and without one there is none', async () => {
    expect((await runSipu('main.su', MISTAKES, { args: ['none'] })).diagnostics).toEqual([]);
  });

  test('a piece that needs a larger VLEN, which the source may set', async () => {
    const text =
      '#define SIPU_VLEN 512\n#include <tile_vector.h>\nint main() {\n  __tile_tmv_v_f32(tmv_t_f32(0U), 3);\n}';
    expect((await runSipu('main.c', text)).diagnostics).toMatchObject([
      {
        severity: 'error',
        line: 4,
        message: expect.stringMatching(/piece 3.*needs VLEN 1024.*at VLEN 512/),
      },
    ]);
  });

  test('names that do not compile', async () => {
    const text = `#include <siorigin_tile.h>
      __global__ void kernel(float *p) {
        __riscv_vadd_vv_i32m3(p);
        tcvr_tile_bf16(p);
        tmma_noacc(p, p);
      }
      int main() { kernel<<<1, 2>>>(0); }`;
    const errors = (await runSipu('main.su', text)).diagnostics.filter(
      ({ severity }) => severity === 'error',
    );
    expect(errors).toMatchObject([
      { line: 3, message: expect.stringContaining('nearest are __riscv_vadd_vv_i32m') },
      { line: 4, message: expect.stringContaining('spelled tcvt_tile_bf16') },
      {
        line: 5,
        message: expect.stringContaining('tfloat32m4_t tmma_noacc(tfloat16m1_t a, tfloat16m1_t b)'),
      },
      { line: 7, message: expect.stringContaining('grid, cluster, block') },
    ]);
  });

  test('no main', async () => {
    const run = await runSipu('main.su', '__global__ void kernel() {}');
    expect(run.diagnostics).toMatchObject([{ code: 'no-test' }]);
  });
});

test('C computes in bf16, and rounds to odd', async () => {
  const text = `#include <riscv_vector.h>
    #include <stdio.h>
    #include <stdlib.h>
    typedef long double float64_t;
    int main(void) {
      __bf16 *restrict b = malloc(4);
      float wide[] = {1 + 0x1p-8f, 1 + 0x1.8p-7f};
      vfloat32m1_t v = __riscv_vle32_v_f32m1(wide, 2);
      vbfloat16mf2_t narrow = __riscv_vfncvtbf16_f_f_w_bf16mf2(v, 2);
      __riscv_vse16_v_bf16mf2(b, narrow, 2);
      __riscv_vse32_v_f32m1(wide, __riscv_vfwmaccbf16_vf_f32m1(v, (__bf16)2.0f, narrow, 2), 2);
      float16_t odd = __riscv_vfmv_f(__riscv_vfncvt_rod_f(__riscv_vfmv_s_f_f32m1(2048.5f, 1), 1));
      printf("%a %a %a %g %d", (double)b[0], (double)b[1], wide[0], (double)odd, (char)200);
    }`;
  const run = await runSipu('main.c', text);
  expect(run.diagnostics).toEqual([]);
  expect(run.stdout).toBe('0x1p+0 0x1.04p+0 0x1.808p+1 2050 200');
});
