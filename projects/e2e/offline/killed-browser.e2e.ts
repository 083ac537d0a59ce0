import type { BrowserContext } from '@playwright/test';
import { playwrightTab } from '../browsers/playwright-tab.ts';
import { see, signIn, textOf } from '../browsers/tab.ts';
import { apiAs, LEMON, MILK } from '../pos/till-page.ts';
import { expect, testWithoutServer as test } from '../support/public-api.ts';
import { payOffline, scan } from './sell.ts';

/** Ends the browser and its helpers with no chance to write anything, as a power cut does. */
async function kill(context: BrowserContext) {
  const session = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const closed = context.waitForEvent('close');
  // The browser goes last: its storage service would flush on seeing it gone.
  const isBrowser = ({ type }: { type: string }) => Number(type === 'browser');
  for (const { id } of processInfo.toSorted((a, b) => isBrowser(a) - isBrowser(b)))
    process.kill(id, 'SIGKILL');
  await closed;
}

test('a sale paid offline just before the browser is killed, and the next, are two sales', async ({
  playwright,
  launchOptions,
  startServer,
}) => {
  const server = await startServer();
  const [cashier, manager] = [
    await apiAs(server.url, 'cashier'),
    await apiAs(server.url, 'manager'),
  ];
  await cashier.post('/tills', { id: crypto.randomUUID(), openingFloat: 5000 });
  const before = (await manager.get('/sales')).body.total;
  let context!: BrowserContext;
  const tab = await playwrightTab(async (profile) => {
    const options = { ...launchOptions, serviceWorkers: 'allow' } as const;
    return (context = await playwright.chromium.launchPersistentContext(profile, options));
  });
  const startAgain = async () => {
    await tab.restart();
    await tab.goto(`${server.url}/pos`);
    await see(tab, /You can go on selling\..*Bananas/);
  };

  try {
    await signIn(tab, 'cashier', `${server.url}/pos`);
    await see(tab, /Ready to work offline.*Bananas/);
    await server.stop('SIGKILL');
    await scan(tab, MILK, 'Whole milk');
    // A clean exit writes the sign-in and the unpaid basket to disk.
    await startAgain();

    await payOffline(tab);
    await kill(context);
    await startAgain();
    await see(tab, /1 unsent.*Scan a product.*Last sale \$2\.30/);
    await scan(tab, LEMON, 'Lemon');
    expect(await payOffline(tab)).toMatch(/Lemon \$0\.69 Subtotal \$0\.69/);

    await server.resume();
    await expect.poll(() => textOf(tab), { timeout: 60_000 }).not.toContain('unsent');
    const { total, items } = (await manager.get('/sales?pageSize=2')).body;
    expect([total - before, ...items.map((sale) => sale.total)]).toEqual([2, 69, 230]);
  } finally {
    await tab.close();
  }
});
