import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, findBrowser } from './tools/find-browser';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/serve-site.ts',
  forbidOnly: Boolean(process.env.CI),
  timeout: 150_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: 'list',
  use: {
    // The setup puts the address here before the workers read this file.
    baseURL: process.env.SITE_URL,
    viewport: { width: 1440, height: 900 },
    locale: 'en-US',
    launchOptions: { executablePath: findBrowser(), args: BROWSER_ARGS },
  },
});
