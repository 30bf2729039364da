import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './support/playground';

const fact = (view: Locator, id: string) => view.locator(`[data-fact="${id}"] dd`);
const result = (view: Locator, id: string) => view.locator(`[data-formula="${id}"] b`);

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).include('[data-view="layout"]').analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test.beforeEach(async ({ playground }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=vector-add&view=layout');
});

test('works out addresses, refuses bad sizes, and is kept by a link', async ({
  page,
  playground,
}) => {
  const view = playground.view('layout');
  const field = (name: string) => view.getByRole('spinbutton', { name, exact: true });
  await expect(fact(view, 'stride')).toHaveText('[32, 32, 5, 1]');
  await field('Start lane').fill('2');
  await expect(fact(view, 'stride')).toHaveText('[64, 32, 5, 1]');
  // Element (1, 2, 1, 3) has wrapped round to lane 0: 64 + 32 + 5 + 3 elements in.
  await expect(result(view, 'lane')).toHaveText('0');
  await expect(result(view, 'offset')).toHaveText('416 B');
  await expect(view.locator('pre')).toContainText('sub_view({2, 3, 4, 5}, {0, 2, 0, 0})');

  await view.locator('[data-panel="global"] canvas').hover({ position: { x: 36, y: 17 } });
  await expect(result(view, 'global')).toHaveText('0 B');
  await expect(result(view, 'lane')).toHaveText('2');
  await expectAccessible(page);

  await field('Shape C').fill('0');
  await expect(view.getByRole('alert')).toHaveText('A whole number from 1 to 65535');
  await field('Shape C').fill('60000');
  await expect(view.getByRole('status')).toContainText('does not fit');
  await expect(view.getByText('Too large to draw')).toHaveCount(3);
  await field('Shape C').fill('7');

  await page.getByRole('button', { name: 'Share' }).click();
  const link = page.getByRole('dialog').getByRole('textbox').first();
  await expect(link).toHaveValue(/#/);
  const address = await link.inputValue();
  await page.goto('about:blank');
  await playground.open(address);
  await expect(fact(view, 'stride')).toHaveText('[96, 32, 5, 1]');
});

test('shows the planes of an image', async ({ page, playground }) => {
  const view = playground.view('layout');
  await view.getByRole('button', { name: 'Image' }).click();
  await expect(fact(view, 'planes')).toHaveText('128 + 64 B');
  await expect(result(view, 'V')).toHaveText('21 B');
  await view.getByRole('combobox', { name: 'Image format' }).selectOption('BGR_PACKED');
  await expect(fact(view, 'stride')).toHaveText('48 B');
  await expect(result(view, 'R')).toHaveText(`${3 * 48 + 5 * 3 + 2} B`);
  await expectAccessible(page);
});
