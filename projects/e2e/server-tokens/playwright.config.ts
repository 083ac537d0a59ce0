import { defineConfig } from '@playwright/test';
import base from '../../../playwright.config.ts';

// The workers inherit it, and give every server `"storage": "server"`.
process.env['E2E_TOKENS'] = 'server';

/** `npm run test:server-tokens`: the stories of `npm test` again, and those of this mode alone. */
export default defineConfig(base, {
  testDir: '..',
  testMatch: [
    'sign-in/{sign-in,sign-out,renewal,resume,step-up}.e2e.ts',
    'federation/{app-remote,other-builds}.e2e.ts',
    'frames/{apis,sandbox}.e2e.ts',
    'offline/till.e2e.ts',
    'pos/{main-story,offline}.e2e.ts',
    'profile/profile.e2e.ts',
    'providers/providers.e2e.ts',
    'upgrade/released-remotes.e2e.ts',
    'server-tokens/*.{e2e,tokens}.ts',
  ],
  grepInvert: /@browser-tokens/,
  outputDir: '../../../test-results/server-tokens',
});
