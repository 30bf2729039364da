import { readFileSync } from 'node:fs';
import { expect, test, type Playground } from './support/playground';
import {
  canvasOf,
  cycleOf,
  detailsOf,
  expectAccessible,
  numberAfter,
  openExample,
  pixelsIn,
  press,
  sliderOf,
} from './support/views';

// The example has 11000 columns in tiles of 2048: six turns of two loads, two operations and a store.
const SOURCE = readFileSync('src/examples/pipelined-loop/main.pl', 'utf8').split('\n');
const lineOf = (text: string): number => SOURCE.findIndex((line) => line.includes(text)) + 1;
const FIRST_OF_GDMA = { x: 110, y: 46 };
const FIRST_OF_TIU = { x: 110, y: 92 };

/** The text of the editor's line that lies under its mark. */
function markedLine({ page }: Playground): Promise<string> {
  return page.evaluate(() => {
    const top = document.querySelector('.selected-line')?.getBoundingClientRect().top;
    const line = [...document.querySelectorAll('.view-line')].find(
      (each) => each.getBoundingClientRect().top === top,
    );
    return line?.textContent.replaceAll('\u00a0', ' ') ?? '';
  });
}

test('the pointer selects, explains gaps, totals ranges, zooms and scrubs', async ({
  playground,
  page,
}) => {
  await openExample(playground, 'pipelined-loop');
  const [canvas, details] = [canvasOf(playground, 'timeline'), detailsOf(playground, 'timeline')];
  const total = Number(await sliderOf(playground).getAttribute('aria-valuemax'));
  await expect(playground.view('timeline')).toContainText('estimated cycles');
  await expectAccessible(playground, 'timeline');

  await canvas.click({ position: FIRST_OF_GDMA });
  await expect(details).toContainText(/dma::load\s+a → x/);
  await expect(details).toContainText('turn 0, load');
  await expect(details).toContainText('moves 128 KiB');
  await expect.poll(() => markedLine(playground)).toContain('dma::load(x, g_a');

  await canvas.hover({ position: FIRST_OF_TIU });
  await expect(page.getByRole('tooltip')).toContainText('TIU is idle');
  await expect(page.getByRole('tooltip')).toContainText(
    `Waited for dma::load (line ${lineOf('dma::load(y')}) on GDMA. A pipeline step`,
  );

  const { width } = (await canvas.boundingBox()) ?? { width: 0 };
  await canvas.dragTo(canvas, {
    sourcePosition: { x: width - 2, y: 46 },
    targetPosition: { x: 2, y: 46 },
  });
  await expect(details).toContainText('instructions 30');
  await expect(details).toContainText(`moves ${((3 * 16 * 11000 * 4) / 2 ** 20).toFixed(2)} MiB`);

  await canvas.dblclick({ position: FIRST_OF_GDMA });
  expect(await numberAfter(details, 'estimated cycles')).toBeLessThan(total / 10);
  await expect(canvas).toHaveAccessibleName(/cycles 0 to \d,\d{3}$/);
  await page.mouse.wheel(0, 300);
  await expect(canvas).toHaveAccessibleName(/cycles [1-9]/);

  await sliderOf(playground).click();
  expect((await cycleOf(playground)) / total).toBeCloseTo(0.5, 1);
});

test('keys step, search, mark ranges and play', async ({ playground, page }) => {
  await openExample(playground, 'pipelined-loop');
  const [canvas, details] = [canvasOf(playground, 'timeline'), detailsOf(playground, 'timeline')];
  const total = Number(await sliderOf(playground).getAttribute('aria-valuemax'));

  await press(canvas, 'Home', 'ArrowRight');
  const loadCycles = await numberAfter(details, 'estimated cycles');
  expect(await cycleOf(playground)).toBe(loadCycles);
  await press(canvas, '.');
  await expect(details).toContainText('b → y');
  await press(canvas, ',');
  expect(await cycleOf(playground)).toBe(loadCycles);
  // The pipeline's first step is the two loads of turn 0.
  await press(canvas, 'Shift+ArrowRight');
  expect(await cycleOf(playground)).toBe(2 * loadCycles);
  await press(canvas, 'o');
  await expect(details).toContainText(/instructions 2 GDMA busy 100% TIU busy 0%/);

  await press(canvas, 'Escape', 'w');
  await expect(canvas).not.toHaveAccessibleName(/cycles 0 to/);
  await press(canvas, '0', '/');
  await page.keyboard.type('store z');
  await expect(playground.view('timeline')).toContainText('6 found');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect(details).toContainText(`line ${lineOf('dma::store')} turn 1, store`);

  await page.getByLabel('Speed').selectOption('4');
  await press(canvas, ' ');
  await expect(sliderOf(playground)).toHaveAttribute('aria-valuenow', String(total));
  await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeVisible();
});

test('a line of the source dims the other instructions', async ({ playground, page }) => {
  await openExample(playground, 'pipelined-loop');
  const tracks = playground.view('timeline').locator('.stage canvas').first();
  await expect.poll(() => pixelsIn(tracks, '--stage-store')).toBeGreaterThan(0);
  await playground.editor.click();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let line = 1; line < lineOf('tiu::fdiv'); line++) await page.keyboard.press('ArrowDown');
  await expect.poll(() => pixelsIn(tracks, '--stage-store')).toBe(0);
  await expect.poll(() => pixelsIn(tracks, '--stage-load')).toBe(0);
  await expect.poll(() => pixelsIn(tracks, '--stage-compute')).toBeGreaterThan(0);
});

test('eight cores fit a phone, and reduced motion plays in still pictures', async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'dark' });
  await openExample(playground, 'multi-core-reduction');
  const timeline = playground.view('timeline');
  await expect(timeline.getByLabel('Core').getByRole('option')).toHaveCount(9);
  await expect(timeline.getByLabel('Search instructions')).toBeAttached();
  expect(
    await timeline.locator('.toolbar').evaluate((bar) => bar.scrollWidth - bar.clientWidth),
  ).toBe(0);
  await expectAccessible(playground, 'timeline');

  await press(canvasOf(playground, 'timeline'), 'Home');
  const total = Number(await sliderOf(playground).getAttribute('aria-valuemax'));
  const firstMove = sliderOf(playground).evaluate(
    (slider) =>
      new Promise<number>((resolve) =>
        new MutationObserver(() => resolve(Number(slider.ariaValueNow))).observe(slider, {
          attributeFilter: ['aria-valuenow'],
        }),
      ),
  );
  await timeline.getByRole('button', { name: 'Play', exact: true }).click();
  // A whole run plays in at most 40 s, and a still picture stays for 0.7 s.
  expect(await firstMove).toBeGreaterThanOrEqual(Math.floor((total * 0.7) / 40));
});
