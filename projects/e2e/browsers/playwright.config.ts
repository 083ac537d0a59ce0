import { defineConfig } from '@playwright/test';
import base from '../../../playwright.config.ts';
import { TO_LOOPBACK } from '../frames/behind-nginx.ts';
import type { EngineOption } from './browser-test.ts';

const launchOptions = base.use!.launchOptions!;

/** `npm run test:browsers`: the main stories in the system's Firefox and WebKit, and frames over HTTPS. */
export default defineConfig<EngineOption, { behindNginx: boolean }>(base, {
  testDir: '..',
  // The offline stories are those of `npm test`, which runs them in Chromium.
  testMatch: ['browsers/*.browsers.ts', 'offline/*.e2e.ts'],
  outputDir: '../../../test-results/browsers',
  timeout: 300_000,
  workers: 1,
  projects: [
    { name: 'firefox', use: { engine: 'firefox' } },
    { name: 'webkit', use: { engine: 'webkit' } },
    { name: 'chromium', testMatch: 'browsers/outages.browsers.ts' },
    {
      name: 'nginx',
      testMatch: 'frames/{apis,history,sandbox}.e2e.ts',
      use: {
        behindNginx: true,
        ignoreHTTPSErrors: true,
        launchOptions: { ...launchOptions, args: [...launchOptions.args!, TO_LOOPBACK] },
      },
    },
  ],
});
