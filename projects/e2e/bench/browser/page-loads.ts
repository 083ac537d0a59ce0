import { setTimeout } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { LemonMartServer, signIn } from '../../support/public-api.ts';
import { PlainTab } from './plain-tab.ts';
import { defineWhenShown } from './when-shown.ts';

const TILL_TILE = '[aria-label=Products] button';
const INVENTORY_HEADING = '[data-remote=inventory] h1';
/** Longer than the shell waits before it prefetches, plus the time that takes. */
const IDLE_MS = 3000;
/** Lets the browser finish with the page before. */
const SETTLE_MS = 500;
const THROUGHPUT = 10_000_000 / 8;

export interface Visit {
  cold: number;
  warm: number;
  firstSwitch: number;
  scriptBytes: number;
  scripts: number;
}

export type Variant = Awaited<ReturnType<typeof startVariant>>;

/** A server for one variant, and a manager who is signed in to it. */
export async function startVariant(browser: Browser, apps: string) {
  const server = await LemonMartServer.start({
    env: {
      LEMONMART_APPS: apps,
      LEMONMART_RATE_LIMIT: '0',
      LEMONMART_ACCESS_TOKEN_SECONDS: '3600',
    },
  });
  const page = await browser.newPage();
  await signIn(page, 'manager', `${server.url}/user/profile`);
  const storageState = await page.context().storageState();
  await page.close();
  const profile = { storageState, baseURL: server.url, viewport: { width: 1280, height: 800 } };
  // The baselines have no offline copy, and making one would count as bytes of the page load.
  const open = async () =>
    (await browser.newContext({ ...profile, serviceWorkers: 'block' })).newPage();
  return { server, open, stored: storageState.origins[0]!.localStorage };
}

/** In a fresh profile, at 10 Mbit/s and 40 ms: opens the till, switches to inventory, and opens the till again. */
export async function visit(port: number, { server, stored }: Variant): Promise<Visit> {
  const tab = await PlainTab.open(port);
  await tab.goto(`${server.url}/healthz`);
  await tab.evaluate(
    `for (const { name, value } of ${JSON.stringify(stored)}) localStorage.setItem(name, value)`,
  );
  await tab.send('Network.enable');
  await tab.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 40,
    downloadThroughput: THROUGHPUT,
    uploadThroughput: THROUGHPUT,
  });
  await tab.send('Page.addScriptToEvaluateOnNewDocument', {
    source: `(${defineWhenShown})(); globalThis.usable = whenShown('${TILL_TILE}')`,
  });
  const openTill = async () => {
    await tab.goto('about:blank');
    await setTimeout(SETTLE_MS);
    await tab.goto(`${server.url}/pos`);
    return tab.evaluate<number>('usable');
  };

  const cold = await openTill();
  await setTimeout(IDLE_MS);
  const scripts = await tab.evaluate<ReturnType<typeof scriptsBefore>>(
    `(${scriptsBefore})(${cold})`,
  );
  const firstSwitch = await tab.evaluate<number>(`(async () => {
    const start = performance.now();
    document.querySelector('nav a[href="/inventory"]').click();
    return (await whenShown('${INVENTORY_HEADING}')) - start;
  })()`);
  const warm = await openTill();
  await tab.close();
  return { cold, warm, firstSwitch, ...scripts };
}

/** A file that is fetched ahead and then run from the cache counts once. */
function scriptsBefore(time: number) {
  const entries = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const scripts = entries.filter(
    ({ name, startTime, transferSize }) =>
      name.endsWith('.js') && startTime < time && transferSize > 0,
  );
  return {
    scripts: scripts.length,
    scriptBytes: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
  };
}
