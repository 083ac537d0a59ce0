import { apiAs, MILK } from '../pos/till-page.ts';
import { expect } from '../support/public-api.ts';
import { test } from './browser-test.ts';
import { see, signIn, textOf } from './tab.ts';

test('a cashier opens the till and sells, and sells once when the server goes', async ({
  tab,
  startServer,
}) => {
  // With no offline copy, so that the queue of sales is shown to work by itself.
  const server = await startServer({ config: { offline: { pos: false } } });
  const manager = await apiAs(server.url, 'manager');
  const stock = async () => (await manager.get(`/products/lookup?code=${MILK}`)).body.onHand;
  const before = await stock();
  const scanMilk = async () => {
    await tab.enter(MILK);
    await see(tab, 'Whole milk', 'lm-basket-panel li');
  };

  await test.step('scan, open the till, and take cash', async () => {
    await signIn(tab, 'cashier', server.url);
    await see(tab, /Open till.*Bananas/);
    await scanMilk();
    await tab.click('One more Whole milk, 1 L');
    await tab.click('Pay');
    await tab.fill('Float', '50');
    await tab.click('Open till');
    await tab.fill('Amount paid', '10');
    await tab.click('Cash');
    await see(tab, /Receipt \d.*Total ?\$4\.60 ?Cash ?\$10\.00 ?Change ?\$5\.40/, '[role=dialog]');
    await tab.click('New sale');
    await expect.poll(() => textOf(tab, '[role=dialog]')).toBe('');
    expect(await stock()).toBe(before - 2000);
  });

  await test.step('an offline sale is said to be sold, and is sent once', async () => {
    await server.stop('SIGKILL');
    await scanMilk();
    await tab.click('Pay');
    await tab.click('Cash');
    await see(tab, 'Receipt, number to follow');
    await tab.click('New sale');
    await see(tab, '1 unsent');
    await server.resume();
    await expect.poll(() => textOf(tab)).not.toContain('unsent');
    expect(await stock()).toBe(before - 3000);
  });
});
