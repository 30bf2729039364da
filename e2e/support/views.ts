// What the tests of the timeline, lanes and tensor views share.
import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import { expect, type Playground } from './playground';

export async function openExample(playground: Playground, id: string): Promise<void> {
  await playground.withoutCompiler();
  await playground.open(`./#example=${id}`);
}

/** The canvas that takes a view's pointer and keys. */
export function canvasOf(playground: Playground, view: string): Locator {
  return playground.view(view).getByRole('application');
}

/** The line under a view that describes the selection. */
export function detailsOf(playground: Playground, view: string): Locator {
  return playground.view(view).getByRole('status');
}

export function sliderOf(playground: Playground): Locator {
  return playground.page.getByRole('slider', { name: 'Cursor' });
}

export async function cycleOf(playground: Playground): Promise<number> {
  return Number(await sliderOf(playground).getAttribute('aria-valuenow'));
}

export async function press(target: Locator, ...keys: string[]): Promise<void> {
  for (const key of keys) await target.press(key);
}

/** The number that follows a label, once there is one. */
export async function numberAfter(text: Locator, label: string): Promise<number> {
  const pattern = new RegExp(`${label}\\s*(-?\\d[\\d,.]*(?:e[-+]\\d+)?)`);
  await expect(text).toContainText(pattern);
  return Number(pattern.exec((await text.textContent()) ?? '')?.[1].replaceAll(',', ''));
}

/** How many pixels of a canvas have exactly the colour of a CSS variable. */
export function pixelsIn(canvas: Locator, variable: string): Promise<number> {
  return canvas.evaluate((element: HTMLCanvasElement, name) => {
    const hex = getComputedStyle(element).getPropertyValue(name).trim();
    const [r, g, b] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const data =
      element.getContext('2d')?.getImageData(0, 0, element.width, element.height).data ?? [];
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] === r && data[at + 1] === g && data[at + 2] === b && data[at + 3] === 255)
        count++;
    }
    return count;
  }, variable);
}

export async function expectAccessible({ page }: Playground, view: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(`[data-view="${view}"]`).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`),
  ).toEqual([]);
}

/** The three numbers that the example `pipelined-loop` prints: a[0], b[0] and out[0]. */
export async function printedValues({ stdout }: Playground): Promise<number[]> {
  const [a, b, , out] = ((await stdout.textContent()) ?? '').match(/-?\d+\.\d+/g) ?? [];
  return [a, b, out].map(Number);
}
