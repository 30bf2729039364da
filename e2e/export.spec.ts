import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { expectAccessible } from './support/axe';
import { turnsOf } from './support/estimates';
import { expect, test } from './support/playground';

async function saved(
  page: Page,
  choose: () => Promise<void>,
): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), choose()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

async function exported(page: Page, entry: RegExp): ReturnType<typeof saved> {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  return saved(page, () => page.getByRole('menuitem', { name: entry }).click());
}

function floatsOf(npy: Uint8Array): Float32Array {
  const headerBytes = 10 + npy[8] + 256 * npy[9];
  return new Float32Array(npy.slice(headerBytes).buffer);
}

/** How many pixels of a picture have the GDMA's colour. */
function gdmaPixels(png: Buffer): number {
  const { data, channels } = decode(png);
  let found = 0;
  for (let at = 0; at < data.length; at += channels) {
    if ([0x2f, 0x7d, 0xe1].every((value, index) => Math.abs(data[at + index] - value) < 3)) found++;
  }
  return found;
}

test('the trace, the buffers and pictures of views are saved', async ({ playground, page }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=pipelined-loop');
  await playground.openView('Profile');

  const opener = page.getByRole('button', { name: 'Export', exact: true });
  await opener.press('Enter');
  await expectAccessible(page, '.export-menu');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toHaveCount(0);
  await expect(opener).toBeFocused();

  await opener.press('Enter');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  const trace = await saved(page, () => page.keyboard.press('Enter'));
  expect(trace.name).toBe('trace.json');
  const events: { name: string; dur: number }[] = JSON.parse(trace.bytes.toString()).traceEvents;
  expect(events.filter(({ name }) => name === 'tiu::fdiv').map(({ dur }) => dur)).toEqual(
    turnsOf(2048).map(({ divide }) => divide / 1000),
  );

  const buffers = unzipSync((await exported(page, /Buffers/)).bytes);
  const [out, a, b] = ['0.npy', '1.npy', '2.npy'].map((name) => floatsOf(buffers[name]));
  expect(out).toHaveLength(16 * 11000);
  expect(out.every((value, at) => Math.abs(value - (a[at] / b[at] + 0.5)) < 1e-5)).toBe(true);

  const profile = await exported(page, /This view/);
  expect(profile.name).toBe('profile.png');
  expect(gdmaPixels(profile.bytes)).toBeGreaterThan(1000);
  const timeline = decode((await exported(page, /timeline/)).bytes);
  expect(timeline.width).toBe(2 * 1440);
  expect(new Set(timeline.data).size).toBeGreaterThan(100);
  await playground.openView('Chip');
  await expect(playground.view('chip').getByText('Global memory')).toBeVisible();
  expect(gdmaPixels((await exported(page, /This view/)).bytes)).toBeGreaterThan(1000);
});
