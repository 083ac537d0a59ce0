import { writeFileSync } from 'node:fs';
import chromeLauncher from 'karma-chrome-launcher';
import jasmine from 'karma-jasmine';
import { findBrowser } from './projects/tooling/src/setup/find-browser.js';

/** Leaves the counts where `npm test` asks for them. */
function CountsReporter() {
  this.onRunComplete = (browsers, { success, failed }) => {
    const file = process.env.KARMA_COUNTS_FILE;
    const skipped = browsers.map(({ lastResult }) => lastResult.skipped)[0] ?? 0;
    if (file) writeFileSync(file, JSON.stringify({ passed: success, failed, skipped }));
  };
}

/** Every Angular project's suite runs headless, in the browser that CHROME_BIN names or any found. */
export default function configure(config) {
  const browser = findBrowser();
  if (!browser) throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_BIN.');
  process.env.CHROME_BIN = browser;

  config.set({
    frameworks: ['jasmine'],
    plugins: [jasmine, chromeLauncher, { 'reporter:counts': ['type', CountsReporter] }],
    reporters: ['dots', 'counts'],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    client: { jasmine: { failSpecWithNoExpectations: true } },
    browserNoActivityTimeout: 120_000,
    browsers: ['Headless'],
    customLaunchers: {
      Headless: {
        base: 'ChromeHeadless',
        flags: [
          '--disable-background-networking',
          '--disable-component-update',
          '--disable-sync',
          // Chromium refuses to start as root with its sandbox on.
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
      },
    },
  });
}
