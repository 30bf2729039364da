// Finds a browser for the tests, and installs one on a machine that has none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const INSTALL_TIMEOUT_MS = 300_000;

function installed(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, args, { stdio: 'inherit', env, timeout: INSTALL_TIMEOUT_MS }).status === 0
  );
}

function install(): void {
  const isRoot = process.getuid?.() === 0;
  if (succeeds('npx', 'playwright', 'install', '--no-shell', 'chromium')) {
    if (isRoot) succeeds('npx', 'playwright', 'install-deps', 'chromium');
  } else if (isRoot && succeeds('apt-get', 'update')) {
    succeeds('apt-get', 'install', '-y', '--no-install-recommends', 'chromium');
  }
}

/** The setting `CHROMIUM_PATH`, then Chromium or Chrome on the PATH, then Playwright's own. */
export function findBrowser(): string {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting))
    throw new Error(`CHROMIUM_PATH is '${setting}', which does not exist`);
  if (!setting && !installed()) install();
  const found = setting || installed();
  if (found) return found;
  throw new Error(
    'found no browser and could install none; install Chromium, or set CHROMIUM_PATH',
  );
}

/** WebGL without a GPU, and no traffic of the browser's own. */
export const BROWSER_ARGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Drawing the page itself through the emulated GPU takes several times the processor.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];
