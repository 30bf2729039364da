import { expect, test, type Playground } from './support/playground';
import {
  canvasOf,
  detailsOf,
  expectAccessible,
  numberAfter,
  openExample,
  pixelsIn,
  press,
  printedValues,
} from './support/views';

// The layouts of section 1.2.3 of the PPL manual, on 64 lanes. Each value is its own position.
const LAYOUTS = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void layouts(fp32 *in, fp32 *out) {
  dim4 small = {2, 3, 4, 5}, wide = {2, 66, 1, 4};
  auto aligned = tensor<fp32>(small);
  auto compact = tensor<fp32>(small, TPU_COMPACT);
  auto wrapped = tensor<fp32>({2, 129, 1, 4});
  auto fromLastLane = wrapped.sub_view(wide, {0, 63, 0, 0});
  dma::load(aligned, gtensor<fp32>(small, GLOBAL, in));
  dma::load_compact(compact, gtensor<fp32>(small, GLOBAL, in));
  dma::load(fromLastLane, gtensor<fp32>(wide, GLOBAL, in));
  dma::store(gtensor<fp32>(small, GLOBAL, out), aligned);
  dma::store_compact(gtensor<fp32>(small, GLOBAL, out), compact);
  dma::store(gtensor<fp32>(wide, GLOBAL, out), fromLastLane);
  // MISTAKE
}
__TEST__ void test() {
  dim4 shape = {1, 1, 1, 528};
  auto in = ppl::malloc<fp32>(&shape);
  auto out = ppl::malloc<fp32>(&shape);
  for (int i = 0; i < 528; i++) in[i] = i;
  layouts(in, out);
}`;

const repeated = (key: string, count: number): string[] => Array<string>(count).fill(key);

/** Walks to a tensor's first element by keys, and returns its offset. */
async function goToTensor(playground: Playground, name: string): Promise<number> {
  const details = detailsOf(playground, 'lanes');
  await expect(async () => {
    await press(canvasOf(playground, 'lanes'), 'PageDown');
    await expect(details).toContainText(`${name} (0, 0, 0, 0)`, { timeout: 250 });
  }).toPass({ intervals: [0] });
  return numberAfter(details, 'offset');
}

test('data fills lanes, and the pointer finds the element at a lane and offset', async ({
  playground,
  page,
}) => {
  await openExample(playground, 'pipelined-loop');
  const [canvas, details] = [canvasOf(playground, 'lanes'), detailsOf(playground, 'lanes')];
  const timeline = canvasOf(playground, 'timeline');
  await expectAccessible(playground, 'lanes');

  // The three buffers take the first three colours, so x has the fourth.
  await press(timeline, 'Home');
  await expect(playground.view('lanes')).toContainText(/load\s+a → x 0%/);
  await expect.poll(() => pixelsIn(canvas, '--tensor-3')).toBeLessThan(1500);
  await press(timeline, 'PageUp');
  await expect.poll(() => pixelsIn(canvas, '--tensor-3')).toBeGreaterThan(1500);
  const partly = await pixelsIn(canvas, '--tensor-3');
  await press(timeline, '.');
  await expect.poll(() => pixelsIn(canvas, '--tensor-3')).toBeGreaterThan(1.5 * partly);

  const base = await goToTensor(playground, 'x (ping)');
  expect(await numberAfter(details, 'value')).toBeCloseTo((await printedValues(playground))[0], 3);

  await page.getByLabel('To scale').check();
  const { width, height } = (await canvas.boundingBox()) ?? { width: 0, height: 0 };
  const pointAt = (lane: number, offset: number): { x: number; y: number } => ({
    x: 46 + (offset / 2 ** 18) * (width - 60),
    y: 88 + ((lane + 0.5) / 64) * (height - 124),
  });
  await canvas.click({ position: pointAt(11, base + 4096) });
  await expect(details).toContainText('lane 11');
  const offset = await numberAfter(details, 'offset');
  expect(Math.abs(offset - base - 4096)).toBeLessThan(512);
  await expect(details).toContainText(`x (ping) (0, 11, 0, ${(offset - base) / 4})`);
  await expect(details).toContainText(`address 0x${(11 * 2 ** 18 + offset).toString(16)}`);
  await canvas.hover({ position: pointAt(40, base + 4096) });
  await expect(page.getByRole('tooltip')).toContainText('hold none of its data');

  // Two copies each of x, y and z, and one of q, at 8 KiB.
  await page.getByRole('button', { name: 'Lifetimes' }).click();
  await expect(page.getByRole('button', { name: 'Go to the peak: 56 KiB' })).toBeVisible();
  await expectAccessible(playground, 'lanes');
});

test('the manual’s layouts, offending bytes and an overflow', async ({ playground, page }) => {
  await playground.open();
  await playground.replaceCode(LAYOUTS);
  await playground.run();
  const [canvas, details] = [canvasOf(playground, 'lanes'), detailsOf(playground, 'lanes')];
  const expectAt = async (
    element: string,
    value: number,
    lane: number,
    offset: number,
  ): Promise<void> =>
    expect(details).toContainText(
      `${element} value ${value} lane ${lane} offset ${offset.toLocaleString('en-US')} `,
    );
  await expect(playground.view('timeline')).not.toContainText('one shade a turn');
  await press(canvas, 'End');

  // H x W = 20 elements are padded to 32 in the aligned layout, and not in the compact one.
  for (const [name, nStride] of [
    ['aligned', 32],
    ['compact', 20],
  ] as const) {
    const base = await goToTensor(playground, name);
    await press(canvas, 'ArrowDown', 'ArrowDown', ...repeated('ArrowRight', 7));
    await expectAt(`${name} (0, 2, 1, 2)`, 47, 2, base + 4 * 7);
    await press(canvas, ...repeated('ArrowRight', 13));
    await expectAt(`${name} (1, 2, 0, 0)`, 100, 2, base + 4 * nStride);
  }

  // With C = 64 + 2 from the last lane, channel 1 wraps to lane 0, and each N takes three rows.
  const base = await goToTensor(playground, 'wrapped');
  await expectAt('wrapped (0, 0, 0, 0)', 0, 63, base);
  await press(canvas, 'ArrowDown');
  await expectAt('wrapped (0, 1, 0, 0)', 4, 0, base + 64);
  await press(canvas, ...repeated('ArrowRight', 4), 'f');
  await expectAt('wrapped (1, 1, 0, 0)', 268, 0, base + 4 * 64);

  await playground.replaceCode(
    LAYOUTS.replace('// MISTAKE', 'tiu::fill(aligned.view({2, 3, 4, 20}), 1.f);'),
  );
  await playground.run('failed');
  await playground.openView('Profile');
  await page.locator('[data-code="out-of-bounds"]').click();
  await expect(playground.view('lanes').getByRole('note')).toContainText('out-of-bounds');
  await expect.poll(() => pixelsIn(canvas, '--error')).toBeGreaterThan(100);

  const tooLarge = 'auto huge = tensor<fp32>({1, 1, 2, 40000}); tiu::fill(huge, 1.f);';
  await playground.replaceCode(LAYOUTS.replace('// MISTAKE', tooLarge));
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(playground.view('lanes').getByRole('note')).toContainText(
    `overflows by ${320_000 - 2 ** 18} bytes`,
  );
  await expect.poll(() => pixelsIn(canvas, '--error')).toBeGreaterThan(100);
  await expect(canvasOf(playground, 'timeline')).toBeVisible();
});

test('the core follows the selected instruction', async ({ playground }) => {
  await openExample(playground, 'multi-core-reduction');
  await playground.view('timeline').getByLabel('Core').selectOption('5');
  await press(canvasOf(playground, 'timeline'), 'Home', '.');
  await expect(playground.view('lanes').getByLabel('Core')).toHaveValue('5');
});
