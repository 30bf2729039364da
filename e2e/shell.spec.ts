import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/playground';

async function seriousFaults(page: Page, selector: string): Promise<string[]> {
  // Each view has a check of its own.
  const { violations } = await new AxeBuilder({ page })
    .include(selector)
    .exclude('[data-view]')
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
] as const) {
  test(`the shell and its dialogs are accessible: ${colorScheme}, ${width} wide`, async ({
    playground,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    await playground.withoutCompiler();
    await playground.open('./#example=vector-add&view=profile');
    await playground.command('BM1684X');
    if (width < 800) await playground.openView('Code');
    await expect(playground.editor).toBeVisible();
    expect(await seriousFaults(page, 'body')).toEqual([]);
    expect(await page.locator('.top-bar').evaluate((bar) => bar.scrollWidth)).toBeLessThanOrEqual(
      width,
    );

    for (const command of [
      'Browse the examples',
      'My projects',
      'Project settings',
      'Share a link',
      'New file',
      'Keyboard shortcuts',
    ]) {
      await playground.command(command);
      await expect(page.getByRole('dialog')).toBeVisible();
      expect(await seriousFaults(page, 'dialog[open]')).toEqual([]);
      await page.keyboard.press('Escape');
    }
    await page.keyboard.press('ControlOrMeta+K');
    expect(await seriousFaults(page, 'dialog[open]')).toEqual([]);
  });
}

test('keys, and running after each edit', async ({ playground, page }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=vector-add&view=profile');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await page.keyboard.press('Escape');

  const before = await playground.stdout.innerText();
  await playground.command('Project settings');
  await page.getByRole('switch', { name: 'Run after each edit' }).click();
  await page.getByLabel('Seed').fill('?');
  await expect(page.getByText('Write a whole number')).toBeVisible();
  await page.getByLabel('Seed').fill('5');
  await expect(playground.stdout).not.toHaveText(before, { useInnerText: true });
});

test('the policy admits no other origin', async ({ page }) => {
  const html = await (await page.request.get('./')).text();
  const policy = /Content-Security-Policy"\s+content="([^"]*)"/.exec(html)?.[1] ?? '';
  const sources = policy.split('; ').flatMap((directive) => directive.split(' ').slice(1));
  expect(policy).toContain("default-src 'self'; script-src 'self' 'wasm-unsafe-eval';");
  expect(sources.filter((source) => !/^('[\w-]+'|blob:|data:)$/.test(source))).toEqual([]);
});
