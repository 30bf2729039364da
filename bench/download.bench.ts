// What a visitor downloads from the built site. Run `npm run build` first.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import sirv from 'sirv';
import { BROWSER_ARGS, findBrowser } from '../tools/find-browser';
import type { Figure } from './figure';

const SITE = 'dist/site';

/** The files that the page has asked for by the time that its first result, editor and views are drawn. */
async function firstVisitFiles(): Promise<string[]> {
  const asked = new Set<string>();
  const files = sirv(SITE);
  const server = createServer((request, response) => {
    // These two start only after the first result, and bring everything else.
    if (/^\/(toolchain\/|sw\.js)/.test(request.url ?? '')) return;
    asked.add(request.url === '/' ? '/index.html' : (request.url ?? ''));
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    for (const selector of [
      '[data-run-state="done"]',
      '.view-line',
      '[data-view="lanes"] canvas',
    ]) {
      await page.waitForSelector(selector);
    }
    return [...asked];
  } finally {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
}

export async function measure(): Promise<Figure[]> {
  const sizes = readdirSync(SITE, { recursive: true, encoding: 'utf8' }).map((name) => ({
    name,
    bytes: statSync(path.join(SITE, name)).size,
  }));
  const compilerBytes = sizes
    .filter(({ name }) => name.startsWith('toolchain'))
    .reduce((sum, { bytes }) => sum + bytes, 0);
  const [largest] = sizes.toSorted((a, b) => b.bytes - a.bytes);
  const first = await firstVisitFiles();
  const firstBytes = first.reduce(
    (sum, name) => sum + gzipSync(readFileSync(path.join(SITE, name))).length,
    0,
  );
  return [
    {
      name: 'first visit, gzipped',
      value: firstBytes / 1e6,
      unit: 'MB',
      target: 2,
      detail: `${first.length} files`,
    },
    { name: 'compiler, as stored', value: compilerBytes / 1e6, unit: 'MB', target: 25, detail: '' },
    {
      name: 'largest file',
      value: largest.bytes / 2 ** 20,
      unit: 'MiB',
      target: 25,
      detail: largest.name,
    },
  ];
}
