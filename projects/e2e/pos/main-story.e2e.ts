import type { Page } from '@playwright/test';
import { expect, expectAccessible, mainMenu, signIn, test } from '../support/public-api.ts';
import { tillOn } from './till-page.ts';

const stockOfMilk = (page: Page) =>
  page
    .getByRole('row', { name: /^Whole milk, 1 L/ })
    .getByRole('cell')
    .last();

test('a cashier sells, a clerk sees the stock fall, a manager finds the receipt, and a restart keeps it all @both-modes', async ({
  page: cashier,
  newPerson,
  startServer,
}) => {
  const server = await startServer();
  const [clerk, manager] = [await newPerson(), await newPerson()];
  const till = tillOn(cashier);

  await signIn(clerk, 'clerk', server.url);
  await mainMenu(clerk).getByRole('link', { name: 'Products' }).click();
  await clerk.getByRole('searchbox').fill('whole milk');
  await expect(stockOfMilk(clerk)).toHaveText('138');
  await expect(clerk).toHaveURL(/search=whole/);

  await signIn(cashier, 'cashier', server.url);
  await expect(cashier).toHaveURL(`${server.url}/pos`);
  await cashier.getByRole('searchbox', { name: 'Scan or search' }).fill('milk');
  await cashier
    .getByRole('list', { name: 'Products' })
    .getByRole('button', { name: /^Whole milk/ })
    .click();
  await till.press('One more Whole milk, 1 L');
  await till.press('Pay');
  await till.dialog.getByLabel('Float').fill('50');
  await expectAccessible(cashier);
  await till.dialog.getByRole('button', { name: 'Open till' }).click();
  await till.dialog.getByLabel('Amount paid').fill('10');
  await till.press('Cash');
  await expect(till.numbered).toContainText(/Total\s*\$4\.60\s*Cash\s*\$10\.00\s*Change\s*\$5\.40/);
  const receipt = (await till.numbered.getAttribute('aria-label'))!;

  await clerk.reload();
  await expect(stockOfMilk(clerk)).toHaveText('136');

  await signIn(manager, 'manager', server.url);
  await mainMenu(manager).getByRole('link', { name: 'Receipts', exact: true }).click();
  await manager.getByRole('searchbox', { name: 'Number' }).fill(receipt.replace('Receipt ', ''));
  await expect(manager.getByRole('link', { name: /^Receipt \d+$/ })).toHaveCount(1);
  await manager.getByRole('link', { name: receipt }).click();
  const found = manager.getByRole('article', { name: receipt });
  await expect(found).toContainText(/Demo Cashier.*Whole milk, 1 L\s*\$4\.60/);

  // Open pages poll and prefetch, and would report the moment when the server is down.
  const places = new Map([
    [cashier, `${server.url}/pos/receipts`],
    [clerk, clerk.url()],
    [manager, manager.url()],
  ]);
  for (const page of places.keys()) await page.goto('about:blank');
  await server.restart();
  for (const [page, url] of places) await page.goto(url);
  await expect(cashier.getByRole('link', { name: receipt })).toBeVisible();
  await expect(stockOfMilk(clerk)).toHaveText('136');
  await expect(found).toContainText(/Total\s*\$4\.60/);
});
