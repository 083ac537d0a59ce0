import { defineConfig } from '@playwright/test';
import { findBrowser } from './projects/tooling/src/setup/find-browser.js';

/** In place of Playwright's list, which also turns off the partitioned storage that frames have. */
export const FEATURES_OFF = `--disable-features=${[
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
].join()}`;

export default defineConfig({
  testDir: 'projects/e2e',
  testMatch: '**/*.e2e.ts',
  forbidOnly: true,
  // A test that needs a second try is a bug.
  retries: 0,
  // A test waits about as long as it computes, so this keeps two cores busy.
  workers: Number(process.env['E2E_WORKERS'] ?? 3),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    // page.route() does not see what a service worker answers. The offline tests allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    // A click waits for every animation to end.
    contextOptions: { reducedMotion: 'reduce' },
    launchOptions: {
      executablePath: findBrowser(),
      args: ['--disable-gpu', FEATURES_OFF],
    },
  },
});
