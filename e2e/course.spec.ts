import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/playground';

const COMPILED = { timeout: 120_000 };

async function expectAccessible(page: Page, part: string) {
  const { violations } = await new AxeBuilder({ page }).include(part).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('the tour is offered once, leaves the focus alone, and leads to the course', async ({
  page,
  playground,
}) => {
  await playground.withoutCompiler();
  await playground.open();
  const tour = page.getByRole('complementary', { name: 'Tour' });
  await expect(tour.locator(':focus')).toHaveCount(0);
  await tour.getByRole('button', { name: 'Take the tour' }).click();
  await expectAccessible(page, '.tour');
  for (const title of ['Real code', 'Inside the chip', 'Time', 'Links']) {
    await expect(tour.locator('b')).toHaveText(title);
    await expect(page.locator('.tour-ring')).toBeVisible();
    await page.keyboard.press('Enter');
  }
  await tour.getByRole('button', { name: 'Start the first lesson' }).click();
  await expect(page.locator('[data-guide="lesson-memories"]')).toContainText('64 lanes of 256 KiB');
  await playground.open('./#example=vector-add');
  await page.reload();
  await playground.expectState('done');
  await expect(tour).toHaveCount(0);
});

test('a lesson and a puzzle, from start to finish', async ({ page, playground }) => {
  const guide = page.locator('[data-guide]');
  const press = (name: string) => guide.getByRole('button', { name, exact: true }).click();
  await playground.open('./#example=lesson-memories');
  await press('Next');
  await press('4,096');
  await expect(guide.locator('[data-verdict="right"]')).toHaveText('64');
  await press('Next');
  await press('41');
  await expect(guide.locator('.guide-outcome')).toHaveCount(0);
  await press('Change it and run');
  await expect(guide.locator('.guide-outcome')).toContainText('It is 41', COMPILED);
  await expect(playground.stdout).toContainText('out[0] = 41');
  await expectAccessible(page, '[data-guide]');

  await playground.typeAtTop('int mine;');
  await press('Restore this step’s program');
  await expect(playground.editor).not.toContainText('mine');

  await page.getByRole('button', { name: 'Learn' }).click();
  await page.getByRole('button', { name: 'Mind the last tile' }).click();
  await press('Check');
  await expect(guide).toContainText('It fails on 3 of 4 shapes', COMPILED);
  await expect(guide.getByRole('row').nth(1)).toHaveText('[0][2048]-2049.5–');
  await expectAccessible(page, '[data-guide]');
  for (const name of [
    'Hint 1 of 2',
    'Hint 2 of 2',
    'Show a solution',
    'Put it in the editor',
    'Check',
  ]) {
    await press(name);
  }
  await expect(guide).toContainText('Solved in', COMPILED);

  await page.reload();
  await page.getByRole('button', { name: 'Learn' }).click();
  await expect(page.getByRole('heading', { name: /^Course 1 of/ })).toBeVisible();
  await expect(page.getByRole('heading', { name: /^Puzzles 1 of/ })).toBeVisible();
  await expectAccessible(page, '.course-menu');
});

test.describe('in a Chinese browser', () => {
  test.use({ locale: 'zh-CN' });

  test('a lesson opens its figure, and a link keeps its step', async ({ page, playground }) => {
    await playground.withoutCompiler();
    await playground.open('./#example=lesson-alignment');
    const guide = page.locator('[data-guide]');
    const offset = playground.view('layout').locator('[data-formula="offset"] b');
    await guide.getByRole('button', { name: '128' }).click();
    await expect(offset).toHaveText('128 B');
    await guide.getByRole('button', { name: '下一步' }).click();
    await expect(offset).toHaveText('80 B');
    await page.getByRole('combobox', { name: '数据类型' }).selectOption('int8');

    await page.getByRole('button', { name: '分享' }).click();
    const link = page.getByRole('dialog').getByRole('textbox').first();
    await expect(link).toHaveValue(/#/);
    const address = await link.inputValue();
    await page.goto('about:blank');
    await playground.open(address);
    await expect(guide).toContainText('紧凑存储');
    await expect(offset).toHaveText('20 B');
    await guide.getByRole('button', { name: '关闭指引' }).click();
    await expect(guide).toHaveCount(0);
  });
});
