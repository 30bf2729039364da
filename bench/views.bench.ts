// Drives the built site in Chromium, with a run of a million instructions on eight cores.
import { chromium, type CDPSession, type Locator, type Page } from '@playwright/test';
import serveSite from '../e2e/support/serve-site';
import { BROWSER_ARGS, findBrowser } from '../tools/find-browser';
import { median, type Figure } from './figure';

const [CORES, TURNS, INSTRUCTIONS_A_TURN] = [8, 25_000, 5];
const FRAMES = 40;
const JUMPS = 16;
const PATIENCE_MS = 600_000;

const SOURCE = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void many(fp32 *p_out, fp32 *p_in) {
  set_core_num(${CORES});
  dim4 whole = {${CORES}, 4, 1, 4096}, tile = {1, 4, 1, 16};
  auto out = gtensor<fp32>(whole, GLOBAL, p_out);
  auto in = gtensor<fp32>(whole, GLOBAL, p_in);
  int core = get_core_index();
  for (int turn = 0; turn < ${TURNS}; turn++) {
    enable_pipeline();
    dim4 at = {core, 0, 0, turn % 256 * 16};
    auto x = tensor<fp32>(tile), y = tensor<fp32>(tile), q = tensor<fp32>(tile), z = tensor<fp32>(tile);
    dma::load(x, in.sub_view(tile, at));
    dma::load(y, in.sub_view(tile, at));
    tiu::fmul(q, x, y);
    tiu::fadd(z, q, (float)turn);
    dma::store(out.sub_view(tile, at), z);
  }
}
__TEST__ void test() {
  dim4 whole = {${CORES}, 4, 1, 4096};
  auto out = ppl::malloc<fp32>(&whole);
  auto in = ppl::rand<fp32>(&whole, -1.f, 1.f);
  many(out, in);
  print("many instructions\\n");
}`;

async function openLargeRun(page: Page): Promise<void> {
  await page.goto(`${process.env.SITE_URL}#example=multi-core-reduction`);
  await page.locator('[data-run-state=done]').waitFor();
  await page.locator('.monaco-editor .view-lines').first().click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), SOURCE);
  for (const key of ['A', 'V', 'Enter']) await page.keyboard.press(`ControlOrMeta+${key}`);
  await page.getByTestId('stdout').getByText('many instructions').waitFor();
  await page.locator('[data-prepared=true]').waitFor();
  await page.getByLabel('Search instructions').fill('::');
  await page
    .getByText(`${(CORES * TURNS * INSTRUCTIONS_A_TURN).toLocaleString('en-US')} found`)
    .waitFor();
  await page.getByLabel('Search instructions').fill('');
}

async function scriptMs(session: CDPSession): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return 1000 * (metrics.find(({ name }) => name === 'ScriptDuration')?.value ?? NaN);
}

/** The page's script time for each input and the frames that draw it. */
async function perFrame(
  name: string,
  page: Page,
  session: CDPSession,
  input: (frame: number) => Promise<void>,
): Promise<Figure> {
  const times: number[] = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    const before = await scriptMs(session);
    await input(frame);
    await page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
    times.push((await scriptMs(session)) - before);
  }
  const ninthDecile = times.toSorted((a, b) => a - b)[Math.floor(0.9 * FRAMES)];
  const detail = `90th percentile of ${FRAMES} frames; median ${median(times).toFixed(1)} ms`;
  return { name: `${name}: script a frame`, value: ninthDecile, unit: 'ms', target: 8, detail };
}

async function pointOn(target: Locator, share: number): Promise<[number, number]> {
  const box = await target.boundingBox();
  if (!box) throw new Error('the timeline is not on screen');
  return [box.x + share * box.width, box.y + box.height / 2];
}

/** From a press on the scrubber until the tensor view has all of that cycle's values. */
async function jumps(page: Page): Promise<Figure> {
  await page.getByRole('tab', { name: 'Tensor', exact: true }).click();
  const times: number[] = [];
  for (let jump = 1; jump <= JUMPS; jump++) {
    await page.locator('.tensor-statistics[aria-busy=false]').waitFor();
    const timer = await page.locator('.tensor-statistics').evaluateHandle((statistics) => ({
      elapsed: new Promise<number>((resolve) => {
        let start = 0;
        addEventListener('pointerdown', () => (start = performance.now()), {
          once: true,
          capture: true,
        });
        new MutationObserver(() => {
          if (statistics.ariaBusy === 'false') resolve(performance.now() - start);
        }).observe(statistics, { attributeFilter: ['aria-busy'] });
      }),
    }));
    await page.mouse.click(
      ...(await pointOn(page.getByRole('slider', { name: 'Cursor' }), (jump * 0.618) % 1)),
    );
    times.push(await timer.evaluate(({ elapsed }) => elapsed));
  }
  const detail = `slowest of ${JUMPS}; median ${median(times).toFixed(0)} ms`;
  return {
    name: 'jump to a cycle, with values',
    value: Math.max(...times),
    unit: 'ms',
    target: 200,
    detail,
  };
}

async function drive(page: Page): Promise<Figure[]> {
  await openLargeRun(page);
  const session = await page.context().newCDPSession(page);
  // The thread's own time, so that other work on the machine does not count.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const timeline = page.locator('[data-view=timeline]').getByRole('application');
  const slider = page.getByRole('slider', { name: 'Cursor' });
  const keys = (name: string, keyAt: (frame: number) => string): Promise<Figure> =>
    perFrame(name, page, session, (frame) => page.keyboard.press(keyAt(frame)));
  const inAndOut = (frame: number): string => (frame < FRAMES / 2 ? 'w' : 's');

  await timeline.focus();
  const figures = [await keys('timeline zoom', inAndOut)];
  for (const key of 'wwww') await page.keyboard.press(key);
  figures.push(await keys('timeline pan', (frame) => (frame < FRAMES / 2 ? 'd' : 'a')));
  await page.keyboard.press('0');

  const [[left, y], [right]] = [await pointOn(slider, 0.02), await pointOn(slider, 0.98)];
  await page.mouse.move(left, y);
  await page.mouse.down();
  figures.push(
    await perFrame('scrub, with the lanes', page, session, (frame) =>
      page.mouse.move(left + ((right - left) * (frame + 1)) / FRAMES, y),
    ),
  );
  await page.mouse.up();

  await page.locator('[data-view=lanes]').getByRole('application').focus();
  figures.push(await keys('lanes zoom', (frame) => (frame % 10 < 5 ? 'w' : 's')));
  return [...figures, await jumps(page)];
}

/** Needs `npm run build` first. */
export async function measure(): Promise<Figure[]> {
  const stopServing = await serveSite();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGS });
  try {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      locale: 'en-US',
      serviceWorkers: 'block',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE_MS);
    return await drive(page);
  } finally {
    await browser.close();
    stopServing();
  }
}
