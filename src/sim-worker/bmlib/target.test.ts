import { expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import type { Settings } from '../project/project';
import { ENGINES } from '../run/run';
import { HOST_FUNCTIONS } from './functions';
import CALLS from './test-programs/calls.c?raw';
import OFFLOAD from './test-programs/offload.c?raw';

const lineOf = (source: string, text: string) =>
  source.split('\n').findIndex((line) => line.includes(text)) + 1;

async function runCalls(what: string, settings: Partial<Settings> = {}) {
  return (await runFiles({ 'main.c': CALLS }, { args: [what], ...settings })).run;
}

test('no function is defined twice', () => {
  const names = HOST_FUNCTIONS.map(({ name }) => name);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});

test('strided, gathered, cross-device and 64-bit copies move the right bytes', async () => {
  const stdout = '0 1 99 4 5 99 0\n10 11 20 21 22 99\n4\n30 11 20 21 31 99\n0 40 41\n';
  expect(await runCalls('copies')).toMatchObject({
    stdout,
    diagnostics: [{ line: lineOf(CALLS, '// another device') }],
  });
});

test('a cached mapping needs flush and invalidate, and an uncached one does not', async () => {
  const run = await runCalls('mapping', { hostMode: 'soc' });
  expect(run.stdout).toBe('0\n5\n0 9 5 100000010\n6\n');
  const message = expect.stringContaining('bm_mem_flush_device_mem');
  expect(run.diagnostics).toMatchObject([{ severity: 'warning', code: 'race', message }]);
});

test('mapping is refused over PCIe', async () => {
  const run = await runCalls('mapping');
  const message = expect.stringContaining('BM_ERR_FAILURE');
  expect(run.diagnostics).toMatchObject([{ line: lineOf(CALLS, '// pcie'), message }]);
});

test('the board reports its counters, heaps, names and log', async () => {
  const run = await runCalls('board');
  // 3 MB at 3 GB/s, in 733 pages.
  expect(run.stdout).toBe(
    '1 1000 0, 300000000 3002368\n3 1684X-SIM 17 500\n[app][info] frame 3\nheard app 48 frame 4\n',
  );
  expect(run.cycles).toBe(1_000_000);
});

test("a mistake gets the vendor's status and a warning on its line", async () => {
  const run = await runCalls('mistakes');
  expect(run.stdout).toBe('1 4 0 8 5');
  const codes = [
    'invalid-argument',
    'misaligned',
    'out-of-bounds',
    'not-modelled',
    'limit',
    'leak',
  ];
  expect(run.diagnostics).toMatchObject(
    codes.map((code) => ({ severity: 'warning', code, line: lineOf(CALLS, `// ${code}`) })),
  );
  expect(run.diagnostics.at(-1)?.message).toMatch(/3 blocks.*300 bytes.*bm_free_device/);
});

test('use after free is found even when the address has been reused', async () => {
  const run = await runCalls('after-free');
  const message = expect.stringContaining(
    `'stale' (8 bytes, allocated on line ${lineOf(CALLS, '// allocates')}`,
  );
  expect(run.diagnostics).toMatchObject([
    {
      severity: 'error',
      code: 'use-after-free',
      line: lineOf(CALLS, '// use-after-free'),
      message,
    },
  ]);
});

const KERNEL = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void scale(float *output, int count, float *input, float factor) {
  dim4 block = {1, 1, 1, 4}, shape = {1, 1, 1, count};
  auto tile = make_tensor<fp32>(block, shape);
  dma::load(tile, gtensor<fp32>(shape, GLOBAL, input));
  tiu::fmul(tile, tile, factor);
  dma::store(gtensor<fp32>(shape, GLOBAL, output), tile);
}`;
const LIBRARY = `#include "bmcpu_dev.h"
int sum(void *param, int size) {
  float *values = *(float **)param;
  values[3] = values[0] + values[1] + values[2];
  bmcpu_dev_log(BMCPU_DEV_LOGLEVEL_INFO, "sum %g", values[3]);
  return -size;
}`;

test('a kernel and a library on the ARM processor share the memory and the timeline', async () => {
  const { run, files } = await runFiles({
    'main.c': OFFLOAD,
    'scale.pl': KERNEL,
    'sum.c': LIBRARY,
  });
  expect(run.diagnostics).toMatchObject([
    { message: expect.stringMatching(/8 bytes.*32 bytes, or packed 24/) },
  ]);
  expect(run.stdout).toBe('4 0\n-4\n20 30 40 90\n');
  expect(new TextDecoder().decode(files.get('cpu.log'))).toBe('sum 90');
  const engines = Array.from(run.instructions.engine, (index) => ENGINES[index]);
  expect(engines).toEqual(['CDMA', 'GDMA', 'TIU', 'GDMA', 'CPU', 'CDMA']);
  expect(run.launches[0].location).toMatchObject({
    file: 'main.c',
    line: lineOf(OFFLOAD, 'sizeof args'),
  });
  const stages = run.details.host?.stages.map(({ name, inputs, outputs }) => [
    name,
    inputs,
    outputs,
  ]);
  expect(stages).toEqual([
    ['bm_memcpy_s2d', [], [0]],
    ['scale', [0], [1]],
    ['bmcpu_exec_function', [1], [2]],
    ['bm_memcpy_d2s', [2], []],
  ]);
});
