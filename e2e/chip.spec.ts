import type { Locator } from '@playwright/test';
import { expectAccessible } from './support/axe';
import { expect, test, type Playground } from './support/playground';

// The camera then jumps instead of flying, which spares a software renderer many frames.
test.use({ contextOptions: { reducedMotion: 'reduce' } });

async function openChip(playground: Playground, example: string): Promise<Locator> {
  await playground.withoutCompiler();
  await playground.open(`./#example=${example}`);
  await playground.openView('Chip');
  return playground.view('chip');
}

function label(view: Locator, text: string | RegExp): Locator {
  return view.locator('.chip-label', { hasText: text });
}

async function middleOf(locator: Locator): Promise<{ x: number; y: number }> {
  const box = await locator.boundingBox();
  return {
    x: (box?.x ?? NaN) + (box?.width ?? 0) / 2,
    y: (box?.y ?? NaN) + (box?.height ?? 0) / 2,
  };
}

/** The hue at a point of the page, in the scene. */
function hueAt(view: Locator, point: { x: number; y: number }): Promise<string> {
  return view.locator('canvas').evaluate((canvas: HTMLCanvasElement, { x, y }) => {
    const { left, top } = canvas.getBoundingClientRect();
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context?.drawImage(canvas, Math.round(x - left) - 2, Math.round(y - top) - 2, 4, 4, 0, 0, 1, 1);
    const [red, , blue] = context?.getImageData(0, 0, 1, 1).data ?? [];
    return red - blue > 80 ? 'orange' : blue - red > 80 ? 'blue' : 'grey';
  }, point);
}

test('the chip shows a transfer’s slice and lanes, and which lanes compute', async ({
  playground,
  page,
}) => {
  const view = await openChip(playground, 'pipelined-loop');
  // Half way through, in step 3: turn 3 is loaded into the second copy while turn 2 is divided.
  await expect(view.locator('[data-engine=GDMA]')).toContainText(
    'a[0, 0–15, 0, 6144–8191] → x (pong) on lanes 0–15',
  );
  await expect(view.locator('[data-engine=TIU]')).toContainText(
    'x (ping), y (ping) → q on lanes 0–15',
  );
  await expect(label(view, 'LMEM')).toContainText('64 lanes × 16 banks × 16 KiB');

  const above = view.getByRole('button', { name: 'Top', exact: true });
  await above.click();
  // From above, a lane's row is level with its number.
  await expect(async () => {
    const [first, last] = [
      await middleOf(label(view, 'lane 0')),
      await middleOf(label(view, /^63$/)),
    ];
    const { x } = await middleOf(label(view, 'TIU'));
    const hueOf = (lane: number) =>
      hueAt(view, { x, y: first.y + ((last.y - first.y) * lane) / 63 });
    expect(await Promise.all([1, 14, 18, 60].map(hueOf))).toEqual([
      'orange',
      'orange',
      'grey',
      'grey',
    ]);
  }).toPass();

  // 128 KiB is where bank 8 starts.
  const [{ x }, { y }] = [
    await middleOf(label(view, '128 KiB')),
    await middleOf(label(view, /^32$/)),
  ];
  await page.mouse.move(x + 8, y);
  await expect(page.getByRole('tooltip')).toContainText(/lane 32.*bank 8/i);

  const tag = await middleOf(label(view, /^q$/));
  await page.mouse.click(tag.x, tag.y);
  await expect(async () => {
    const mark = await middleOf(page.locator('.selected-line').first());
    const line = await middleOf(page.locator('.view-line', { hasText: 'auto q' }));
    expect(Math.abs(mark.y - line.y)).toBeLessThan(3);
  }).toPass();

  const overview = view.getByRole('button', { name: 'Overview' });
  const scene = view.getByRole('application');
  await scene.press('0');
  await expect(overview).toHaveAttribute('aria-pressed', 'true');
  for (const move of [
    () => scene.press('ArrowLeft'),
    () => scene.dragTo(scene, { targetPosition: { x: 380, y: 200 } }),
  ]) {
    await expect(label(view, 'GDMA')).toBeVisible();
    const before = await middleOf(label(view, 'GDMA'));
    await move();
    await expect(overview).toHaveAttribute('aria-pressed', 'false');
    await expect.poll(() => middleOf(label(view, 'GDMA'))).not.toEqual(before);
    await overview.click();
  }
  await expectAccessible(page, '[data-view=chip]');

  await view.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  });
  await expect(view.getByRole('alert')).toContainText('taken away this view’s WebGL context');
  await view.getByRole('button', { name: 'Draw it again' }).click();
  await expect(view.getByRole('alert')).toHaveCount(0);
  await expect(async () => {
    const name = await middleOf(label(view, 'GDMA'));
    expect(await hueAt(view, { x: name.x, y: name.y - 24 })).toBe('blue');
  }).toPass();
});

test('a BM1690 has eight cores and L2, and each core can be followed', async ({ playground }) => {
  const view = await openChip(playground, 'multi-core-reduction');
  await expect(label(view, /^Core \d$/)).toHaveCount(8);
  await expect(label(view, 'L2')).toContainText('128 MiB');
  await view.getByRole('combobox').selectOption('5');
  // Core 5 takes the matrices 5, 13, 21 and 29.
  await expect(view.locator('[data-engine=GDMA]')).toContainText(
    'in[29, 0–63, 0, 0–255] → x (pong) on lanes 0–63',
  );
  await view.getByRole('button', { name: 'Core', exact: true }).click();
  await expect(label(view, 'Core 3')).toHaveCount(0);
  await expect(label(view, 'Core 5')).toBeVisible();
  await expect(label(view, 'partial').first()).toBeVisible();
});

test('without WebGL the view says so, and the rest works', async ({ playground, page }) => {
  await page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (
      this: HTMLCanvasElement,
      ...args: unknown[]
    ) {
      return String(args[0]).startsWith('webgl') ? null : Reflect.apply(getContext, this, args);
    };
  });
  const view = await openChip(playground, 'pipelined-loop');
  await expect(view).toContainText('This view needs WebGL 2');
  await expect(view.locator('[data-engine=TIU]')).toContainText('fdiv');
  await playground.openView('Profile');
  await expect(playground.view('profile')).toContainText('Cost by line');
});
