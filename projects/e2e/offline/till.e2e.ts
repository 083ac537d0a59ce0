import { test } from '../browsers/browser-test.ts';
import { ageToken, see, signIn, textOf } from '../browsers/tab.ts';
import { apiAs, LEMON, MILK } from '../pos/till-page.ts';
import { expect } from '../support/public-api.ts';
import { expectKept } from './kept.ts';
import { sell } from './sell.ts';

test('with the server stopped, the till outlasts a reload, a restart and its token, but not a sign-out', async ({
  tab,
  startServer,
}) => {
  const server = await startServer();
  const [cashier, manager] = [
    await apiAs(server.url, 'cashier'),
    await apiAs(server.url, 'manager'),
  ];
  await cashier.post('/tills', { id: crypto.randomUUID(), openingFloat: 5000 });
  const before = (await manager.get('/sales')).body.total;
  await signIn(tab, 'cashier', `${server.url}/pos`);
  await see(tab, /Close till.*Bananas/);
  await expectKept(tab).toEqual([expect.stringMatching(/^pos /)]);
  await server.stop('SIGKILL');

  await test.step('reload, and sell', async () => {
    await tab.reload();
    await see(tab, /Offline\. You can go on selling\..*Bananas/);
    await sell(tab, LEMON, 'Lemon');
    await see(tab, '1 unsent');
  });

  await test.step('restart the browser a day later, and sell', async () => {
    await ageToken(tab);
    await tab.restart();
    await tab.goto(server.url);
    await see(tab, /You can go on selling\..*1 unsent.*Bananas/);
    await sell(tab, MILK, 'Whole milk');
    await see(tab, '2 unsent');
    const fonts = `Promise.all([...document.fonts].map((font) => font.load().then(() => font.status)))`;
    expect(new Set(await tab.evaluate<string[]>(fonts))).toEqual(new Set(['loaded']));
  });

  await test.step('the server is back, and gets each sale once', async () => {
    await server.resume();
    await expect.poll(() => textOf(tab), { timeout: 60_000 }).not.toContain('unsent');
    const { total, items } = (await manager.get('/sales?pageSize=2')).body;
    expect([total - before, ...items.map((sale) => sale.total)]).toEqual([2, 230, 69]);
  });

  await test.step('sign out with the server gone', async () => {
    await server.stop('SIGKILL');
    await tab.click('Sign out');
    await see(tab, /You are signed out.*may still remember you/);
    await expectKept(tab).toEqual([]);
    await tab.reload();
    await see(tab, 'You are signed out', 'h1');
    await tab.goto(`${server.url}/pos`).catch(() => undefined);
    expect(await tab.evaluate(`!!document.querySelector('lm-shell')`).catch(() => false)).toBe(
      false,
    );
  });
});
