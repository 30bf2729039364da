import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './support/playground';

const FIXTURES = 'e2e/fixtures/format-1';
const MARKUP = '<img src=x onerror=document.title=1>';
const KERNEL = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void fill(fp32 *ptr_out) {
  dim4 shape = {1, 1, 1, 4};
  auto x = tensor<fp32>(shape);
  tiu::fill(x, 1.0f);
  dma::store(gtensor<fp32>(shape, GLOBAL, ptr_out), x);
}
`;

/** Rests the pointer on the first character of `text` in a line of the editor. */
async function pointAt(page: Page, line: Locator, text: string): Promise<void> {
  const content = (await line.innerText()).replaceAll('\u00a0', ' ');
  const box = (await line.locator('> span').boundingBox()) ?? { x: 0, y: 0, width: 0 };
  await page.mouse.move(
    box.x + (box.width * (content.indexOf(text) + 0.5)) / content.length,
    box.y + 8,
  );
}

test('the editor knows the SDK and the run’s tensors', async ({ playground, page }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=vector-add');
  const line = playground.editor.locator('.view-line', { hasText: 'tiu::fadd(z, x, y)' });
  const hover = page.locator('.monaco-hover:not(.hidden)');
  await pointAt(page, line, 'z,');
  await expect(hover).toContainText(
    /fp32 in LMEM.*\[1, 64, 1, 512\].*0x.*Bank.*2,048 bytes a lane/s,
  );
  await pointAt(page, line, 'add');
  await expect(hover).toContainText(/tensor dst.*Types: fp32/s);

  await line.click();
  await page.keyboard.press('End');
  await page.keyboard.type('\ntiu::fmu');
  await expect(page.locator('.suggest-widget .focused')).toContainText('fmul');
  await page.keyboard.press('Tab');
  await page.keyboard.type('(z, ');
  await expect(page.locator('.parameter-hints-widget .parameter.active')).toContainText('src0');
  await expect(playground.editor).toContainText('tiu::fmul(z, ');
});

test('pasted code is led to a run', async ({ playground, page }) => {
  test.slow();
  await playground.open('./#example=vector-add');
  await page.locator('[data-compiler="ready"]').waitFor({ timeout: 120_000 });

  await test.step('a full-width comma is marked while typing, and mended', async () => {
    await playground.replaceCode(KERNEL.replace('x, 1.0f', 'x，1.0f'));
    await expect(page.locator('.squiggly-error')).toBeVisible({ timeout: 120_000 });
    await page.keyboard.press('F8');
    await expect(page.locator('.marker-widget')).toContainText('full-width comma');
    await page.keyboard.press('ControlOrMeta+.');
    await expect(page.getByRole('option', { name: 'Replace with ,' })).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(playground.editor).toContainText('fill(x,1.0f)');
    await expect(page.locator('.squiggly-error')).toBeHidden({ timeout: 120_000 });
  });

  await test.step('a kernel without a test gets one', async () => {
    await playground.run('failed');
    await page.getByRole('button', { name: 'fill', exact: true }).click();
    await playground.run();
  });

  await test.step('another test is picked, and its output stays text', async () => {
    await playground.editor.click();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText(`__TEST__ void other() { print("${MARKUP}"); }`);
    await playground.run();
    await page.getByRole('combobox', { name: 'Test' }).selectOption('other');
    await expect(playground.stdout).toHaveText(MARKUP);
  });

  await test.step('a C program gets its name, and hostile names and messages stay text', async () => {
    await playground.replaceCode(`#warning ${MARKUP}\nint main() { return 0; }`);
    await page.getByRole('button', { name: 'Rename to main.cpp' }).click();
    await expect(page.locator('[data-code="compile"]')).toContainText(MARKUP, { timeout: 120_000 });
    await playground.upload({ [`${MARKUP}.bin`]: MARKUP });
    await expect(page.getByRole('tab', { name: `${MARKUP}.bin` })).toBeVisible();
    await playground.command('Project settings');
    await page.getByLabel('Name', { exact: true }).fill(MARKUP);
    await page.keyboard.press('Escape');
    await playground.command('My projects');
    await expect(page.getByRole('dialog').locator('strong')).toHaveText(MARKUP);
    await expect(page.locator('img[src="x"]')).toHaveCount(0);
  });
});

test('links, a stored project and a zip of format 1 open and run', async ({ playground, page }) => {
  test.slow();
  const links = JSON.parse(readFileSync(`${FIXTURES}/links.json`, 'utf8'));
  const stored = JSON.parse(readFileSync(`${FIXTURES}/stored.json`, 'utf8'));
  const expectSample = async (): Promise<void> => {
    await expect(playground.stdout).toHaveText('3 6 9 12 15 18', { timeout: 120_000 });
    await expect(page.getByRole('combobox', { name: 'Chip' })).toHaveValue('bm1690');
    await expect(page).toHaveTitle(/^Scale 缩放/);
  };
  const openExample = async (): Promise<void> => {
    await playground.open(`./${links.example}`);
    await expect(page).toHaveTitle(/^Vector add/);
    await expect(playground.stdout).toContainText('=');
  };

  await test.step('the stored project', async () => {
    await page.goto('./icon.svg');
    await page.evaluate(async ({ record, data }) => {
      const request = indexedDB.open('tpu-playground', 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('projects', { keyPath: 'id' }).put(record);
        const files = request.result.createObjectStore('data');
        for (const [path, base64] of Object.entries<string>(data)) {
          files.put(
            Uint8Array.from(atob(base64), (each) => each.charCodeAt(0)),
            [record.id, path],
          );
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    }, stored);
    await page.goto('./');
    await expectSample();
  });

  await test.step('the zip', async () => {
    await openExample();
    await playground.upload({ 'project.zip': readFileSync(`${FIXTURES}/project.zip`) });
    await expectSample();
  });

  await test.step('the links', async () => {
    await openExample();
    await page.goto(`./${links.project}`);
    await expectSample();
    await expect(playground.view('timeline').getByRole('slider')).toHaveAttribute(
      'aria-valuenow',
      '20',
    );
    await page.goto(`./${links.embed}`);
    await expect(page.getByRole('link', { name: 'Open in TPU Playground' })).toBeVisible();
    await expect(playground.editor).toContainText('读入六个数');
  });
});
