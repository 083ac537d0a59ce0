import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { BrowserType } from '@playwright/test';
import { installNpmPackage } from '../interop/installs.ts';
import { playwrightTab } from './playwright-tab.ts';
import { programNamed } from './programs.ts';

/** Later versions need commands that Firefox ESR does not have yet. */
const DRIVER = 'playwright-core@1.64.1';

/** Firefox's own traffic is turned off, and what has no switch meets a proxy that is not there. */
const firefoxUserPrefs = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
  // Loopback addresses never go through a proxy.
  'network.proxy.type': 1,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.ssl': '127.0.0.1',
  'ui.prefersReducedMotion': 1,
  // Or a click would stop at a cross-site frame's element.
  'remote.events.async.mouse.enabled': true,
};

/** The system's own Firefox, not the patched one that Playwright would download. */
export function firefoxTab(deadPort: number) {
  const require = createRequire(join(installNpmPackage(DRIVER), 'index.js'));
  const firefox: BrowserType = require('playwright-core').firefox;
  return playwrightTab((profile) =>
    firefox.launchPersistentContext(profile, {
      channel: 'moz-firefox',
      executablePath: programNamed('firefox-esr'),
      viewport: { width: 1280, height: 800 },
      // Clicks arrive only inside the window, which must therefore hold the viewport.
      env: { ...process.env, MOZ_HEADLESS_WIDTH: '1920', MOZ_HEADLESS_HEIGHT: '1200' },
      args: ['--width=1400', '--height=1000'],
      firefoxUserPrefs: {
        ...firefoxUserPrefs,
        'network.proxy.http_port': deadPort,
        'network.proxy.ssl_port': deadPort,
      },
    }),
  );
}
