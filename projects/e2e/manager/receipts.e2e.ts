import { readFile } from 'node:fs/promises';
import { expect, expectAccessible, mainMenu, startSignedIn, test } from '../support/public-api.ts';
import { backOffice } from './back-office.ts';

test('a manager finds a receipt, exports it, refunds it in two parts, and the log shows it', async ({
  page,
  server,
}) => {
  const office = await backOffice(server);
  const { cashier, product, sale } = await office.addSale();
  const receipts = page.getByRole('table', { name: 'Receipts' }).getByRole('link');
  await startSignedIn(page, 'manager', '/manager/receipts?pageSize=10');
  await expect(receipts).toHaveCount(10);
  await expectAccessible(page);

  await test.step('by product, amount, cashier and number', async () => {
    await page.getByRole('combobox', { name: 'Product' }).fill(product.name);
    await expect(page.getByRole('option', { name: product.name })).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(receipts).toHaveText([String(sale.number)]);

    await page.getByRole('textbox', { name: 'Amount' }).fill('4.25');
    await page.keyboard.press('Enter');
    await expect(page.getByText('No receipt matches')).toBeVisible();
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await expect(receipts).toHaveCount(10);

    await page.getByRole('combobox', { name: 'Cashier' }).selectOption(cashier.displayName);
    await expect(receipts).toHaveText([String(sale.number)]);
    await page.getByRole('searchbox', { name: 'Number' }).fill(String(sale.number));
    await expect(page).toHaveURL(/receipt=/);
    await page.reload();
    await expect(receipts).toHaveText([String(sale.number)]);
  });

  await test.step('export', async () => {
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export CSV' }).click();
    const rows = (await readFile(await (await download).path(), 'utf8')).trim().split('\n');
    expect(rows).toEqual([expect.stringContaining('receipt'), expect.stringContaining(sale.id)]);
  });

  await test.step('refund one by keyboard, with restock', async () => {
    await receipts.press('Enter');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(`Receipt ${sale.number}`);
    await page.getByRole('button', { name: 'Refund', exact: true }).press('Enter');
    await expect(page.getByRole('radio', { name: 'Everything' })).toBeFocused();
    await page.keyboard.press('ArrowRight');
    await expect(page.getByLabel(`Quantity of ${product.name}`)).toBeVisible();
    await page.keyboard.press('Tab');
    await page.keyboard.type('1');
    await expect(page.getByRole('button', { name: 'Refund $2.12' })).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: '$2.12 in cash' })).toBeVisible();
  });

  await test.step('refund the rest, without', async () => {
    await page.getByRole('button', { name: 'Refund', exact: true }).click();
    await page.getByRole('checkbox', { name: 'Put the goods back in stock' }).uncheck();
    await page.getByRole('button', { name: 'Refund $2.12' }).click();
    await expect(page.getByRole('button', { name: 'Fully refunded' })).toBeFocused();
    expect((await office.read(`/sales/${sale.id}`)).refundedTotal).toBe(424);
    expect((await office.read(`/products/${product.id}`)).onHand).toBe(9000);
    await expectAccessible(page);
  });

  await test.step('a reprint is the receipt alone', async () => {
    const receipt = await page.getByRole('article').innerText();
    expect(receipt).toContain('Copy');
    // Emulating print does not send the events that a print dialog does.
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body').innerText()).toBe(receipt);
    await page.emulateMedia({ media: null });
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  });

  await test.step('audit log', async () => {
    await mainMenu(page).getByRole('link', { name: 'Audit log' }).click();
    await page.getByRole('combobox', { name: 'Event' }).selectOption('Sale refunded');
    const mine = page.getByRole('row', { name: new RegExp(`receipt ${sale.number}\\b`, 'i') });
    await expect(mine).toHaveCount(2);
    await expect(mine.first()).toContainText('Demo Manager');
    await expectAccessible(page);
  });
});

test('a manager closes a till that was left open, and sees what it is short', async ({
  page,
  server,
}) => {
  const { cashier } = await (await backOffice(server)).addSale();
  await startSignedIn(page, 'manager', '/manager/tills?pageSize=10');
  const row = page.getByRole('row', { name: cashier.displayName });
  await expect(row).toContainText('$54.24');

  await row.getByRole('button').press('Enter');
  await expect(page.getByRole('textbox', { name: 'Counted cash' })).toBeFocused();
  await page.keyboard.type('54');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(row).toContainText('$0.24 short');
  await expect(row.getByRole('button')).toBeFocused();
  await expectAccessible(page);
});
