import { expect, test } from './support/playground';

const kernel = (body: string): string => `#include "ppl.h"
using namespace ppl;
__KERNEL__ void scale(fp32 *ptr) {
  dim4 shape = {1, 2, 1, 3};
  auto g = gtensor<fp32>(shape, GLOBAL, ptr);
  tensor<fp32> x, y;
  dma::load(x, g);
  ${body}
  dma::store(g, y);
}
__TEST__ void test() {
  dim4 shape = {1, 2, 1, 3};
  auto data = ppl::malloc<fp32>(&shape);
  for (int i = 0; i < 6; i++) data[i] = i;
  scale(data);
  for (int i = 0; i < 6; i++) print("%g ", data[i]);
}
`;

test('the first example has run, without the compiler', async ({ playground }) => {
  await playground.withoutCompiler();
  await playground.open();
  const [a, b, , out] = ((await playground.stdout.innerText()).match(/-?\d+\.\d+/g) ?? []).map(
    Number,
  );
  expect(out).toBeCloseTo(a / b + 0.5, 3);
  await expect(playground.page.locator('.monaco-editor')).toContainText('enable_pipeline');
  await expect(playground.page.getByRole('progressbar', { name: /compiler/ })).toBeVisible();
});

test('a typed kernel runs, its mistakes are marked, and Stop ends an endless loop', async ({
  playground,
  page,
}) => {
  test.slow();
  await playground.open();
  await test.step('changed values', async () => {
    await playground.replaceCode(kernel('tiu::fmul(y, x, 2.0f);'));
    await playground.run();
    await expect(playground.stdout).toHaveText('0 2 4 6 8 10');
    await page.getByText('2.0f').dblclick({ position: { x: 2, y: 5 } });
    await page.keyboard.press('End');
    await page.keyboard.type(' tiu::fadd(y, y, 0.25f);');
    await playground.run();
    await expect(playground.stdout).toHaveText('0.25 2.25 4.25 6.25 8.25 10.25');
  });

  for (const [body, code] of [
    ['tiu::fmull(y, x, 2.0f);', 'compile'],
    ['tiu::fdiv(y, x, 2.0f, 9);', 'invalid-argument'],
  ]) {
    await test.step(`a mistake: ${code}`, async () => {
      await playground.replaceCode(kernel(body));
      await playground.run('failed');
      await expect(page.locator(`[data-code="${code}"]`).first()).toContainText('main.pl:8');
      await expect(async () => {
        const marker = await page.locator('.squiggly-error').boundingBox();
        const line = await page.locator('.view-line', { hasText: body.slice(0, 9) }).boundingBox();
        expect(Math.abs((marker?.y ?? NaN) - (line?.y ?? NaN))).toBeLessThan(4);
      }).toPass();
    });
  }

  await test.step('an endless loop', async () => {
    await playground.replaceCode(kernel('while (get_core_index() == 0) {}'));
    await playground.run('running');
    await page.getByRole('button', { name: 'Stop', exact: true }).click();
    await expect(playground.root).toHaveAttribute('data-run-state', 'idle');
    await expect(page.locator('.monaco-editor')).toContainText('while (get_core_index() == 0)');

    await page.reload();
    await expect(page.getByText('did not finish, so it was not started again')).toBeVisible();
    await expect(playground.root).toHaveAttribute('data-run-state', 'idle');
    await expect(playground.editor).toContainText('while (get_core_index() == 0)');
    await playground.replaceCode(kernel('tiu::fsub(y, x, 1.0f);'));
    await playground.run();
    await expect(playground.stdout).toHaveText('-1 0 1 2 3 4');
  });
});

test('a crashed worker ends in a message, and the next run works', async ({
  playground,
  page,
  context,
}) => {
  await playground.withoutCompiler();
  await context.route('**/simulator.worker*', (route) => route.abort());
  await page.goto('./');
  await playground.expectState('failed');
  await expect(playground.alert).toContainText('The run ended unexpectedly');
  await context.unroute('**/simulator.worker*');
  await page.getByRole('button', { name: 'Try again' }).click();
  await playground.expectState('done');
});

test.describe('the compiler', () => {
  test('can be fetched again after a broken download, and is then cached', async ({
    playground,
    page,
    context,
  }) => {
    await context.route('**/toolchain/*', (route) => route.fulfill({ body: 'cut short' }));
    await playground.open();
    await expect(playground.alert).toContainText('arrived with 9 of its');
    await context.unroute('**/toolchain/*');
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(page.locator('[data-compiler="ready"]')).toBeVisible({ timeout: 120_000 });

    await context.route('**/toolchain/*', (route) => route.abort());
    await playground.open();
    await expect(page.locator('[data-compiler="ready"]')).toBeVisible({ timeout: 120_000 });
  });
});
