import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './support/playground';

const LINKS = JSON.parse(readFileSync('e2e/fixtures/format-1/links.json', 'utf8'));

const cursorOf = (page: Page) => page.locator('[data-view="timeline"]').getByRole('slider');

test.beforeEach(({ playground }) => playground.withoutCompiler());

test('a link restores the code, moment and values in a fresh profile', async ({
  playground,
  stranger,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await playground.open('./#example=vector-add');
  const valuesOfExample = await playground.stdout.innerText();
  await playground.upload({ '笔记.txt': 'a note of mine' });
  await playground.command('Project settings');
  await page.getByLabel('Seed').fill('77');
  await page.getByRole('button', { name: 'Close and run' }).click();
  await playground.expectState('done');
  const values = await playground.stdout.innerText();
  expect(values).not.toBe(valuesOfExample);

  await playground.openView('Profile');
  await playground.openView('main.pl');
  await playground.editor.getByText('all lanes at once').click();
  const middle = await cursorOf(page).getAttribute('aria-valuenow');
  await cursorOf(page).click({ position: { x: 30, y: 5 } });
  await expect(cursorOf(page)).not.toHaveAttribute('aria-valuenow', middle ?? '');
  const cycle = (await cursorOf(page).getAttribute('aria-valuenow')) ?? '';
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();

  await stranger.withoutCompiler();
  await stranger.open(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await stranger.stdout.innerText()).toBe(values);
  await expect(cursorOf(stranger.page)).toHaveAttribute('aria-valuenow', cycle);
  await expect(stranger.view('profile')).toBeVisible();
  const selected = stranger.page.locator('.editor .selected-line');
  const line = stranger.editor.locator('.view-line', { hasText: 'all lanes at once' });
  await expect(selected).toBeVisible();
  expect((await selected.boundingBox())?.y).toBe((await line.boundingBox())?.y);
  await stranger.openView('笔记.txt');
  await expect(stranger.editor).toHaveText('a note of mine');
});

test('data too large for a link is named, and the zip brings it', async ({ playground, page }) => {
  await playground.open('./#example=vector-add');
  await playground.upload({ 'weights.bin': randomBytes(100 * 1024) });
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('weights.bin (100 KiB)');
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  const download = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: 'Download zip' }).click();
  const zip = readFileSync(await (await download).path());
  await page.keyboard.press('Escape');

  await page.goto(link);
  await expect(page.locator('[data-notice="left-out"]')).toContainText('weights.bin');
  await expect(page.getByRole('tab', { name: 'weights.bin' })).toBeHidden();
  await playground.upload({ 'mine.zip': zip });
  await playground.openView('weights.bin');
  await expect(page.getByRole('region', { name: 'weights.bin' })).toContainText('100 KiB');
});

test('a link that cannot be opened says why, and loses nothing', async ({ playground, page }) => {
  await playground.open('./#example=vector-add');
  await playground.typeAtTop('// my work\n');
  for (const [fragment, message] of [
    [LINKS.project.slice(0, -20), 'cut short or damaged'],
    ['#project=2.abc', 'newer release (format 2)'],
    [`#project=1.${'A'.repeat(70_000)}`, 'over the limit of 64,000 characters'],
    ['#example=no-such', 'no example called “no-such”'],
  ]) {
    await page.goto(`./${fragment}`);
    await expect(playground.alert).toContainText(message);
    await expect(playground.editor).toContainText('// my work');
  }
  await page.reload();
  await expect(playground.alert).toContainText('no example called');
  await expect(playground.editor).toContainText('// my work');
});

test('an embed shows one view, and leads back with its code', async ({
  playground,
  page,
  context,
}) => {
  await playground.open('./#example=vector-add&view=profile');
  await page.getByRole('button', { name: 'Share' }).click();
  const field = page.getByRole('textbox', { name: 'HTML of the embed' });
  const viewOnly = await field.inputValue();
  await page.getByRole('switch', { name: 'With the editor' }).click();
  const body = viewOnly + (await field.inputValue());
  await context.route('**/lecture.html', (route) =>
    route.fulfill({ contentType: 'text/html', body }),
  );
  await page.goto('./lecture.html');

  const [alone, withEditor] = [0, 1].map((index) =>
    page.locator('iframe').nth(index).contentFrame(),
  );
  await expect(alone.locator('[data-run-state="done"] [data-view]')).toHaveAttribute(
    'data-view',
    'profile',
  );
  await expect(alone.locator('.monaco-editor, [data-tour="share"]')).toHaveCount(0);
  await expect(withEditor.locator('[data-run-state="done"]')).toBeVisible();
  await withEditor.locator('.view-line').first().click();
  await page.keyboard.press('Home');
  await page.keyboard.insertText('// typed in the embed\n');

  const opened = context.waitForEvent('page');
  await withEditor.getByRole('link', { name: 'Open in TPU Playground' }).click();
  const full = await opened;
  await expect(full.locator('.view-lines')).toContainText('// typed in the embed');
  await expect(full.getByRole('button', { name: 'Share' })).toBeVisible();
});

test('a view that stands on its own is embedded with its state, and runs nothing', async ({
  playground,
  stranger,
  page,
}) => {
  await playground.open('./#example=vector-add&view=layout');
  await playground.view('layout').getByRole('spinbutton').first().fill('3');
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();

  const fetched: string[] = [];
  stranger.page.on('request', (request) => fetched.push(request.url()));
  await stranger.page.goto(link.replace('#', '#embed=view&'));
  await expect(stranger.view('layout').getByRole('spinbutton').first()).toHaveValue('3');
  await stranger.expectState('idle');
  expect(fetched.filter((url) => /toolchain|precompiled|worker/.test(url))).toEqual([]);
});
