import { freePort } from '../../platform/cli/src/serve/ports.js';
import { testWithoutServer } from '../support/public-api.ts';
import { firefoxTab } from './firefox.ts';
import { playwrightTab } from './playwright-tab.ts';
import type { Tab } from './tab.ts';
import { webkitTab } from './webkit.ts';

export interface EngineOption {
  engine: 'chromium' | 'firefox' | 'webkit';
}

/** Gives a story a `tab` of the project's browser, on a new profile that allows service workers. */
export const test = testWithoutServer.extend<EngineOption & { tab: Tab }>({
  engine: ['chromium', { option: true }],

  tab: async ({ engine, playwright, launchOptions, consoleErrors }, use) => {
    // These stories stop servers and break remotes. A CSP violation still fails them.
    consoleErrors.allow(/./);
    const chromiumTab = () =>
      playwrightTab(async (profile) => {
        const options = { ...launchOptions, serviceWorkers: 'allow' } as const;
        const context = await playwright.chromium.launchPersistentContext(profile, options);
        await consoleErrors.watch(context);
        return context;
      });
    const open = {
      chromium: chromiumTab,
      firefox: async () => firefoxTab(await freePort()),
      webkit: webkitTab,
    };
    const tab = await open[engine]();
    await use(tab);
    await tab.close();
  },
});
