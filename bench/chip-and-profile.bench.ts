// The chip and profile views on a run of a million instructions on eight cores. Build the site first.
import { chromium, type CDPSession, type Page } from '@playwright/test';
import serveSite from '../e2e/support/serve-site';
import { BROWSER_ARGS, findBrowser } from '../tools/find-browser';
import { median, type Figure } from './figure';

const SCRUBS = 40;
const PATIENCE_MS = 600_000;
const SOURCE = `#include "ppl.h"
using namespace ppl;
const int TURNS = 41667;
__KERNEL__ void add(fp32 *ptr_out, fp32 *ptr_in) {
  set_core_num(8);
  dim4 whole = {8, 64, 1, 4}, tile = {1, 64, 1, 1};
  auto g_in = gtensor<fp32>(whole, GLOBAL, ptr_in), g_out = gtensor<fp32>(whole, GLOBAL, ptr_out);
  for (int turn = 0; turn < TURNS; turn++) {
    enable_pipeline();
    dim4 at = {get_core_index(), 0, 0, turn % 4};
    auto x = tensor<fp32>(tile), y = tensor<fp32>(tile);
    dma::load(x, g_in.sub_view(tile, at));
    tiu::fdiv(y, x, 3.f);
    dma::store(g_out.sub_view(tile, at), y);
  }
}
__TEST__ void test() {
  dim4 whole = {8, 64, 1, 4};
  add(ppl::malloc<fp32>(&whole), ppl::rand<fp32>(&whole, 0.f, 1.f));
  print("a million");
}`;

/** The processor time that the page's scripts take during an action. */
async function scriptMilliseconds(
  session: CDPSession,
  action: () => Promise<unknown>,
): Promise<number> {
  const read = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'ScriptDuration')?.value ?? NaN);
  };
  const before = await read();
  await action();
  return (await read()) - before;
}

async function runSource(page: Page): Promise<void> {
  await page.goto(`${process.env.SITE_URL}#example=multi-core-reduction`);
  await page.waitForSelector('[data-run-state=done]');
  await page.getByRole('tab', { name: 'Tune' }).click();
  await page.locator('.monaco-editor .view-lines').first().click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), SOURCE);
  for (const key of ['A', 'V', 'Enter']) await page.keyboard.press(`ControlOrMeta+${key}`);
  await page.getByTestId('stdout').getByText('a million').waitFor();
}

/** Each move jumps far, so that no instruction stays the same. */
async function scrubMilliseconds(page: Page, session: CDPSession): Promise<number> {
  const box = await page.locator('.scrubber').boundingBox();
  if (!box) throw new Error('the timeline has no scrubber');
  const moveTo = async (share: number): Promise<void> => {
    await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  };
  await moveTo(0.5);
  await page.mouse.down();
  const times: number[] = [];
  for (let move = 1; move <= SCRUBS; move++) {
    times.push(await scriptMilliseconds(session, () => moveTo((move * 0.618) % 1)));
  }
  await page.mouse.up();
  return median(times);
}

async function measureIn(page: Page): Promise<Figure[]> {
  page.setDefaultTimeout(PATIENCE_MS);
  await runSource(page);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const open = (name: string, selector: string): Promise<number> =>
    scriptMilliseconds(session, async () => {
      await page.getByRole('tab', { name, exact: true }).click();
      await page.waitForSelector(selector);
    });
  const withoutChip = await scrubMilliseconds(page, session);
  const profile = await open('Profile', '.line-costs');
  const chip = await open('Chip', '.chip-label');
  const scrub = await scrubMilliseconds(page, session);
  const detail = 'of script, its code included';
  return [
    { name: 'opening the profile', value: profile, unit: 'ms', target: 500, detail },
    { name: 'opening the chip view', value: chip, unit: 'ms', target: 500, detail },
    {
      name: 'a frame of scrubbing with the chip view',
      value: scrub,
      unit: 'ms',
      target: 8,
      detail: `of script, of which the rest of the page takes ${withoutChip.toFixed(1)} ms`,
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  const stopServing = await serveSite();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGS });
  try {
    const viewport = { width: 1440, height: 900 };
    const permissions = ['clipboard-read', 'clipboard-write'];
    return await measureIn(await browser.newPage({ viewport, permissions, locale: 'en-US' }));
  } finally {
    await browser.close();
    stopServing();
  }
}
