import { expect, expectAccessible, startSignedIn, test } from '../support/public-api.ts';
import { backOffice } from './back-office.ts';

const dollars = (cents: number) =>
  (cents / 100).toLocaleString('en-US', { style: 'currency', currency: 'USD' });

test("the overview's figures equal the sums of the period's receipts", async ({ page, server }) => {
  const office = await backOffice(server);
  await startSignedIn(page, 'manager');
  await expect(page).toHaveTitle(/^Overview/);
  await expect(page.getByRole('img', { name: /^Sales and refunds by day/ })).toBeVisible();
  await expect(page.getByRole('table', { name: 'Low stock' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: '30 days' }).press('Enter');
  await page.getByRole('region', { name: 'Sales by day' }).getByRole('button').press('Enter');
  await page.getByRole('region', { name: 'Top products' }).getByRole('button').press('Enter');
  const days = page.getByRole('table', { name: 'Sales by day' });
  await expect(days.locator('tbody tr')).toHaveCount(30);

  const [from, to] = await Promise.all(
    ['From', 'To'].map((label) => page.getByLabel(label, { exact: true }).inputValue()),
  );
  const totals: number[] = [];
  for (let next = 1, more = true; more; next++) {
    const { items, total } = await office.read(
      `/sales?from=${from}&to=${to}&pageSize=200&page=${next}`,
    );
    totals.push(...items.map((sale: { total: number }) => sale.total));
    more = totals.length < total;
  }
  const sum = totals.reduce((a, b) => a + b);
  await expect(page.locator('.figure').first()).toHaveText(dollars(sum));
  await expect(page.locator('.figure').last()).toHaveText(dollars(Math.round(sum / totals.length)));
  await expect(days.locator('tfoot')).toContainText(dollars(sum));
  await expectAccessible(page);

  await page.getByRole('link', { name: `${totals.length} receipts` }).press('Enter');
  await expect(page.getByRole('heading', { level: 1, name: 'Receipts' })).toBeFocused();
  await expect(page).toHaveTitle(/^Receipts/);
  await expect(page.getByText(`1–25 of ${totals.length}`)).toBeVisible();
});
