import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { expect, test } from './support/playground';

const site = { isDown: false, hasNewRelease: false };

/** The next release differs in its page, which the service worker lists by a hash. */
function newRelease(url: string | undefined): { type: string; text: string } | undefined {
  const read = (name: string): string => readFileSync(`dist/site/${name}`, 'utf8');
  if (url === '/sw.js') {
    const text = read('sw.js').replace(/(index\.html["'`],\s*"?revision"?:\s*["'`])/, '$1next');
    return { type: 'text/javascript', text };
  }
  if (url !== '/index.html') return undefined;
  return { type: 'text/html', text: read('index.html').replace('<body', '<body id="next"') };
}

test.use({
  serviceWorkers: 'allow',
  // A server of its own, which can go down and change its files.
  baseURL: async ({ browserName: _ }, provide) => {
    const files = sirv('dist/site', { dev: true });
    const server = createServer((request, response) => {
      const changed = site.hasNewRelease ? newRelease(request.url) : undefined;
      if (site.isDown) request.destroy();
      else if (changed) response.writeHead(200, { 'content-type': changed.type }).end(changed.text);
      else files(request, response);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    await provide(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    server.closeAllConnections();
    server.close();
  },
});

test('a changed program runs offline, and a new release replaces the cache', async ({
  playground,
  page,
}) => {
  test.slow();
  await playground.open('./#example=vector-add');
  await page.locator('[data-compiler="ready"]').waitFor({ timeout: 120_000 });
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null))
    .toBe(true);

  site.isDown = true;
  await page.reload();
  await playground.expectState('done');
  await playground.replaceCode(
    '#include "ppl.h"\n__TEST__ void test() { ppl::print("%d", 6 * 7); }',
  );
  await playground.run();
  await expect(playground.stdout).toHaveText('42');
  await playground.openView('Layouts');
  await expect(playground.view('layout').getByRole('spinbutton').first()).toBeVisible();

  Object.assign(site, { isDown: false, hasNewRelease: true });
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('body#next')).toBeVisible();
  await expect(playground.editor).toContainText('6 * 7');
  const cached = await page.evaluate(async () => {
    const requests = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    return requests.flat().map(({ url }) => url);
  });
  expect(cached.filter((url) => url.includes('index.html'))).toEqual([
    expect.stringContaining('=next'),
  ]);
  expect(cached.some((url) => url.includes('/toolchain/'))).toBe(true);
});
