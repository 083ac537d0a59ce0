import { expect, expectAccessible, signIn, submitSignIn, test } from '../support/public-api.ts';
import { apiAs, atOpenTill, BANANAS, LEMON, LEMONADE, MILK, tillOn } from './till-page.ts';

test('sales made offline outlast the page and the sign-in, and reach the server once', async ({
  page,
  context,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED|ERR_FAILED/);
  const server = await startServer();
  const manager = await apiAs(server.url, 'manager');
  const productOf = async (code: string) =>
    (await manager.get(`/products/lookup?code=${code}`)).body;
  const [lemon, milk] = [await productOf(LEMON), await productOf(MILK)];
  const before = (await manager.get('/sales')).body.total;
  const till = await atOpenTill(page, server.url);

  await test.step('the reply to the first sale is lost', async () => {
    await page.route(
      '**/api/v1/sales',
      async (route) => {
        await route.fetch();
        await context.setOffline(true);
        await route.abort();
      },
      { times: 1 },
    );
    await till.scan(LEMON);
    await till.payCash();
    await expect(till.dialog).toContainText('Receipt, number to follow');
  });

  await test.step('the till goes on selling, at the price that it knows', async () => {
    await manager.put(`/products/${milk.id}`, { ...milk, price: 260 });
    await till.scan(MILK);
    await expect(till.dialog).toHaveCount(0);
    await expect(page.getByText('Offline. You can go on selling.')).toBeVisible();
    await till.payCash();
    await till.press('New sale');
    await till.press('2 unsent');
    await expect(till.dialog.getByRole('listitem')).toHaveText([/\$0\.69/, /\$2\.30/]);
    await expectAccessible(page);
    await till.press('Close');
    await till.scan(LEMONADE);
    await expect(till.lines).toHaveCount(1);
  });

  await page.close();
  await context.setOffline(false);
  await context.route('**/api/v1/sales', (route) => route.abort());
  const later = await context.newPage();
  const sameTill = tillOn(later);

  await test.step('someone else at this browser sees none of it', async () => {
    await later.goto(`${server.url}/pos`);
    await expect(later.getByRole('button', { name: '2 unsent' })).toBeVisible();
    // The till warns even from a page on which it has not run.
    await later.goto(`${server.url}/status`);
    await later.getByRole('button', { name: 'Sign out' }).click();
    await expect(later.getByRole('alertdialog')).toContainText('2 sales have not been recorded');
    await later.getByRole('button', { name: 'Sign out anyway' }).click();
    await expect(later.getByRole('button', { name: 'Sign in', exact: true })).toBeVisible();
    await context.unrouteAll();
    await signIn(later, 'manager', `${server.url}/pos`);
    await sameTill.ready();
    await expect(sameTill.lines).toHaveCount(0);
    await expect(later.getByRole('button', { name: /unsent/ })).toHaveCount(0);
    expect((await manager.get('/sales')).body.total).toBe(before + 1);
    await sameTill.press('Sign out');
    await expect(later.getByRole('button', { name: 'Sign in', exact: true })).toBeVisible();
  });

  await test.step('their own cashier sends them, at the price paid', async () => {
    await later.goto(`${server.url}/pos`);
    await submitSignIn(later, 'cashier@example.com');
    await expect(sameTill.lines).toHaveText([/Cloudy lemonade/]);
    await expect.poll(async () => (await manager.get('/sales')).body.total).toBe(before + 2);
    await expect(later.getByRole('button', { name: /unsent/ })).toHaveCount(0);
    const { items } = (await manager.get('/sales?pageSize=2')).body;
    expect(items).toMatchObject([
      { total: 230, cashierName: 'Demo Cashier', flags: ['offline', 'old-price'] },
      { total: 69, cashierName: 'Demo Cashier', flags: [] },
    ]);
    expect((await productOf(LEMON)).onHand).toBe(lemon.onHand - 1000);
  });
});

test('a sale that the server refuses waits for a manager, who can record it', async ({
  page,
  context,
  newPerson,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/, /status of (409|422).*\/sales$/);
  const server = await startServer();
  const manager = await apiAs(server.url, 'manager');
  const till = await atOpenTill(page, server.url);
  await till.scan(BANANAS);
  await till.dialog.getByLabel('Weight in kg').fill('0.5');
  await till.press('Add');
  await expect(till.dialog).toHaveCount(0);

  await context.setOffline(true);
  await till.payCash();
  await till.press('New sale');
  const bananas = (await manager.get(`/products/lookup?code=${BANANAS}`)).body;
  expect(
    (await manager.put(`/products/${bananas.id}`, { ...bananas, soldBy: 'piece' })).status,
  ).toBe(200);
  await context.setOffline(false);
  await till.press('1 unsent, 1 refused');
  await expect(till.dialog).toContainText('Refused: Bananas is sold in whole pieces.');

  const office = await newPerson();
  await signIn(office, 'manager', `${server.url}/manager`);
  await expect(office.getByText('1 sale made offline could not be recorded.')).toBeVisible();
  await office.getByRole('link', { name: 'Review' }).click();
  await expect(office.getByRole('heading', { name: /\$0\.75 by Demo Cashier/ })).toBeVisible();
  await expectAccessible(office);
  await office.getByRole('button', { name: 'Record as paid' }).click();
  await expect(office.getByText('No sale is waiting.')).toBeVisible();

  await till.press('Send now');
  await expect(till.dialog).toContainText('Every sale has been sent.');
  expect((await manager.get('/sales?flagged=true')).body.items).toMatchObject([
    { total: 75, flags: ['offline', 'overridden'] },
  ]);
});
