import { expectAccessible } from './support/axe';
import { count, pipelinedCycles, turnsOf } from './support/estimates';
import { expect, test } from './support/playground';

test('a sweep marks what does not fit, and its best variant is applied', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=pipelined-loop');
  await playground.openView('Tune');
  const view = playground.view('tune');
  const values = view.getByRole('textbox', { name: 'Values of TILE_W' });
  await expect(values).toHaveValue('256, 512, 1024, 2048, 4096, 8192, 16384');

  await values.fill('2048, lots');
  await expect(view.getByRole('alert')).toContainText('‘lots’ is not a whole number');
  await expect(view.getByRole('button', { name: /Plan variants/ })).toBeDisabled();

  await values.fill('2048, 8192..16384');
  await values.press('Enter');
  const row = (width: number) => view.locator(`[data-variant="TILE_W = ${width}"]`);
  // Seven copies of 16384 fp32 are 448 KiB, and a lane has 256.
  await expect(row(16384)).toContainText('does not fit', { timeout: 120_000 });
  await expect(row(16384).locator('[data-cell=lmem]')).toHaveText('448 KiB');
  await expect(row(8192).locator('[data-cell=lmem]')).toHaveText('224 KiB');
  const cyclesOf = (width: number) => count(pipelinedCycles(turnsOf(width)));
  for (const width of [2048, 8192]) {
    await expect(row(width).locator('[data-cell=cycles]')).toHaveText(cyclesOf(width));
  }
  await expect(row(2048)).toContainText('in the code');
  await expectAccessible(page, '[data-view=tune]');

  const editor = page.locator('.monaco-editor').first();
  await row(8192).getByRole('button').press('Enter');
  await expect(editor).toContainText('#define TILE_W 8192');
  await expect(page.locator('.status-bar')).toContainText(cyclesOf(8192));
  await view.getByRole('button', { name: 'Apply the best' }).click();
  await expect(editor).toContainText('#define TILE_W 2048');
  await expect(page.locator('.status-bar')).toContainText(cyclesOf(2048));
  await expect(view).not.toContainText('have changed since');
});

test('a sweep of two macros shows its progress, and can be stopped', async ({ playground }) => {
  // Without the compiler only the example's own values, which come first, can be planned.
  await playground.withoutCompiler();
  await playground.open('./#example=matmul');
  await playground.openView('Tune');
  const view = playground.view('tune');
  await view.getByRole('button', { name: 'Add a second macro' }).click();
  await view.getByRole('combobox', { name: 'Macro 2' }).selectOption('TILE_K');
  await view.getByRole('textbox', { name: 'Values of TILE_M' }).fill('128, 256');
  await view.getByRole('textbox', { name: 'Values of TILE_K' }).fill('128..256+64');
  await view.getByRole('button', { name: 'Plan variants (6)' }).click();
  await expect(view.getByRole('progressbar')).toHaveAttribute('value', '1');
  await view.getByRole('button', { name: 'Stop the sweep' }).click();
  await expect(view).toContainText('Stopped after 1 of 6 variants');
  await expect(view.locator('[data-variant]')).toHaveAttribute(
    'data-variant',
    'TILE_M = 128, TILE_K = 128',
  );
});
