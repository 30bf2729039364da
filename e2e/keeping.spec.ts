import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, Playground, test } from './support/playground';

test.beforeEach(({ playground }) => playground.withoutCompiler());

test('work survives a reload, an example and a second tab', async ({
  playground,
  page,
  context,
}) => {
  await playground.open();
  await playground.typeAtTop('// first tab\n');
  await playground.expectSaved();
  await page.reload();
  await expect(playground.editor).toContainText('// first tab');

  await test.step('an example opens beside it', async () => {
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('searchbox', { name: 'Search the examples' }).fill('smallest kernel');
    await page.keyboard.press('Enter');
    await expect(playground.editor).toContainText('sum = a + b');
    await expect(page).toHaveURL(/#example=vector-add$/);
    await page.goBack();
    await expect(playground.editor).toContainText('// first tab');
  });

  await test.step('both tabs keep their own changes', async () => {
    const second = new Playground(await context.newPage());
    await second.page.goto('./');
    await expect(second.editor).toContainText('// first tab');
    await playground.typeAtTop('// only here\n');
    await playground.expectSaved();
    await second.typeAtTop('// only there\n');
    await expect(second.page.getByText('Another tab has changed this project')).toBeVisible();
    await second.expectSaved();
    await second.page.close();

    await page.reload();
    await expect(playground.editor).toContainText(/only.here.*first.tab/);
    await playground.command('My projects');
    await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(2);
    await page.getByRole('button', { name: /^A pipelined loop \(copy\)/ }).click();
    await expect(playground.editor).toContainText(/only.there.*first.tab/);
    await expect(playground.editor).not.toContainText('only here');
  });
});

test('when storage is full the page says so, keeps the work and offers it', async ({
  playground,
  page,
}) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await playground.open();
  await playground.typeAtTop('// precious\n');
  await expect(playground.alert).toContainText('storage is full');
  await playground.command('Vector add');
  await expect(playground.editor).toContainText('sum = a + b');

  const download = page.waitForEvent('download');
  await playground.alert.getByRole('button', { name: 'Download zip' }).click();
  const files = unzipSync(readFileSync(await (await download).path()));
  expect(strFromU8(files['project/main.pl'])).toMatch(/^\/\/ precious\n/);
  await playground.command('My projects');
  await page.getByRole('button', { name: /Not saved/ }).click();
  await expect(playground.editor).toContainText('// precious');
});

test('the page works when storage is blocked', async ({ playground, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('denied', 'SecurityError');
        },
      });
    }
  });
  await playground.open();
  await playground.typeAtTop('// precious\n');
  await expect(playground.alert).toContainText('does not let this page store anything');
});

test('files are created, renamed, deleted, uploaded and dropped', async ({ playground, page }) => {
  const tabs = page.getByRole('tablist', { name: 'Files' }).getByRole('tab');
  await playground.open('./#example=vector-add');
  await page.getByRole('button', { name: 'New file' }).click();
  await page.getByLabel('File name').fill('main.pl');
  await expect(page.getByText('already has this name')).toBeVisible();
  await page.getByLabel('File name').fill('old.h');
  await page.keyboard.press('Enter');
  await playground.typeAtTop('// kept');
  await page.getByRole('button', { name: 'Rename this file' }).click();
  await page.keyboard.type('new\n');
  await page.getByRole('button', { name: 'Delete this file' }).click();
  await expect(tabs).toHaveText(['main.pl']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(tabs).toHaveText(['main.pl', 'new.h']);
  await expect(playground.editor).toHaveText('// kept');

  await playground.upload({ 'gbk.h': Buffer.from('// \xbc\xd3\xb7\xa8\r\n', 'latin1') });
  await expect(playground.editor).toHaveText('// 加法');
  await playground.upload({ 'huge.h': ' '.repeat(9 * 2 ** 20) });
  await expect(playground.alert).toContainText('the limit for a source file is 8 MiB');

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['not an array'], 'in.npy'));
    return transfer;
  });
  await playground.editor.dispatchEvent('drop', { dataTransfer });
  await expect(playground.alert).toContainText('cannot read in.npy: it does not start as');
  await playground.expectSaved();
  await page.reload();
  await expect(tabs).toHaveText(['main.pl', 'new.h', 'gbk.h', 'in.npy']);
});
