// The built command, as a user gets it: installed from the packed tarball into an empty folder.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';

const KERNEL = `#include "ppl.h"
using namespace ppl;
const dim4 SHAPE = {1, 2, 1, 2};
__KERNEL__ void scale(fp32 *data) {
  tensor<fp32> x, y;
  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, data));
  tiu::fmul(y, x, FACTOR);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, data), y);
  while (FACTOR == 0) tiu::zero(y);
}
__TEST__ void run() {
  auto data = ppl::malloc<fp32>(&SHAPE);
  read_bin<fp32>(data, INPUT);
  scale(data);
  print("%g on %d lanes\\n", data[3], LANE_NUM);
}
`;

test.describe.configure({ mode: 'serial' });

let folder = '';
let command = '';

function cli(args: string[], env = {}) {
  return spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

const runKernel = (factor: number, input: string, rest: string[] = [], env = {}) =>
  cli(['run', 'project/main.pl', '-D', `FACTOR=${factor}`, `-DINPUT="${input}"`, ...rest], env);

test.beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'tpu-playground-'));
  const npm = (args: string[], cwd: string) => execFileSync('npm', args, { cwd, encoding: 'utf8' });
  const tarball = npm(
    ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder],
    '.',
  ).trim();
  writeFileSync(path.join(folder, 'package.json'), '{}');
  npm(['install', '--prefer-offline', '--no-audit', `./${tarball}`], folder);
  command = path.join(folder, 'node_modules/.bin/tpu-playground');

  const values = new Uint8Array(Float32Array.of(1, 2, 3, 4).buffer);
  mkdirSync(path.join(folder, 'project'));
  writeFileSync(path.join(folder, 'project/main.pl'), KERNEL);
  writeFileSync(path.join(folder, 'project/in.bin'), values);
  writeFileSync(path.join(folder, 'secret.bin'), values);
  symlinkSync('../secret.bin', path.join(folder, 'project/link.bin'));
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('run prints, sums up, and writes its outputs', () => {
  const { status, stdout, stderr } = runKernel(3, 'in.bin', ['--chip', 'bm1688', '--out', 'out']);
  expect([status, stdout]).toEqual([0, '12 on 32 lanes\n']);
  expect(stderr).toMatch(/estimated cycles.*\n.*GDMA \d+%, TIU \d+%\n.*peak LMEM: 32 of 131,072/);

  const read = (name: string) => readFileSync(path.join(folder, 'out', name));
  const array = unzipSync(read('outputs.npz'))['0.npy'];
  expect([...new Float32Array(array.slice(-16).buffer)]).toEqual([3, 6, 9, 12]);
  expect(JSON.parse(read('report.json').toString()).instructions).toMatchObject([
    { engine: 'GDMA', op: 'dma::load', core: 0, file: 'main.pl', line: 6, start: 0 },
    { engine: 'TIU', op: 'tiu::fmul', line: 7 },
    { engine: 'GDMA', op: 'dma::store', line: 8 },
  ]);
  const { traceEvents } = JSON.parse(read('trace.json').toString());
  expect(traceEvents.filter(({ ph }: { ph: string }) => ph === 'X')).toHaveLength(3);
});

test('a program cannot read outside its folder, even through a link', () => {
  const { status, stderr } = runKernel(3, 'link.bin');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^project\/main\.pl:13:3: error: .*'link\.bin'.*\[missing-file\]\n +13 \| +read_bin/,
  );
});

test('endless instructions end at a limit, also under a small heap', () => {
  const { status, stderr } = runKernel(0, 'in.bin', [], {
    NODE_OPTIONS: '--max-old-space-size=200',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/main\.pl:9:.*limit of \d+ instructions.*\[limit\]/);
});

test('help, the version and wrong calls', () => {
  expect(cli(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync('package.json', 'utf8')).version,
  );
  expect(cli(['run', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--chip'),
  });
  expect(cli(['run', 'nothing.pl'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nothing.pl'),
  });
  expect(cli(['run', 'project/main.pl', '--chip', 'z80'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bm1684x'),
  });
});

test('serve serves the site', async ({ page }) => {
  const server = spawn(command, ['serve', '--port', '0'], { cwd: folder });
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    await page.context().route('**/toolchain/*', () => undefined);
    await page.goto(/http:\S+/.exec(String(line))?.[0] ?? String(line));
    await expect(page.locator('[data-run-state="done"]')).toBeVisible();
  } finally {
    server.kill();
  }
});
