import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { addCommand } from './tune-command';

const HEADER = '#define TILE 32 // elements\n';
const folder = mkdtempSync(path.join(tmpdir(), 'tune-'));
writeFileSync(path.join(folder, 'sizes.h'), HEADER);
writeFileSync(
  path.join(folder, 'main.pl'),
  `#include "ppl.h"
#include "sizes.h"
using namespace ppl;
static_assert(TILE != 3, "three will not do");
__KERNEL__ void fill() {
  auto x = tensor<fp32>({2, 64, 1, TILE});
  for (int w = 0; w < 64; w += TILE) tiu::fill(x, 1.f);
}
__TEST__ void test() { fill(); }`,
);

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});
afterAll(() => rmSync(folder, { recursive: true }));

async function tune(...options: string[]): Promise<{ table: string; json: string }> {
  const log = vi.spyOn(console, 'log').mockReturnValue();
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const program = new Command().exitOverride();
  addCommand(program);
  await program.parseAsync(['tune', path.join(folder, 'main.pl'), '--json', ...options], {
    from: 'user',
  });
  return { table: stderr.mock.calls.map(([text]) => text).join(''), json: log.mock.calls.join('') };
}

test('a macro of a header is tuned, and the header stays as it was', async () => {
  const { table, json } = await tune('--macro', 'TILE=3,8,16,49152');
  const { best, variants } = JSON.parse(json);
  // A lane fills 16 fp32 a cycle, and holds 65536.
  expect(variants).toMatchObject([
    { outcome: 'fails' },
    { outcome: 'fits', cycles: 16, peakLmemBytes: 128 },
    { outcome: 'fits', cycles: 8, peakLmemBytes: 128 },
    { outcome: 'overflows', peakLmemBytes: 393216 },
  ]);
  expect(best.choice).toEqual({ TILE: 16 });
  expect(table).toMatch(/main\.pl:4: .*three will not do/);
  expect(table).toMatch(/49152 +- +393,216 +does not fit/);
  expect(process.exitCode).toBe(0);
  expect(readFileSync(path.join(folder, 'sizes.h'), 'utf8')).toBe(HEADER);
});

test.each([
  [['-m', 'TILES=1'], 'never mentions TILES; the numeric macros are: TILE'],
  [['-m', 'TILE=1,two'], "'two' is not a whole number"],
  [['-m', 'TILE', '-m', 'TILE'], 'TILE is given twice'],
  [['-m', 'TILE=1..200+1', '-m', 'w=1,2'], '400 variants'],
])('%j is refused', async (options, cause) => {
  await expect(tune(...options)).rejects.toThrow(cause);
});
