import { expect, expectAccessible, mainMenu, signIn, test } from '../support/public-api.ts';
import { backOffice } from './back-office.ts';

// Settings and the only manager are the whole store's, so this test has a server to itself.
test("settings merge with another manager's, and the last manager cannot step down", async ({
  page,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 409/);
  const server = await startServer();
  const office = await backOffice(server);
  await signIn(page, 'manager', `${server.url}/manager/settings`);

  await page.getByLabel('Store name').fill('Corner shop');
  await page.getByLabel('Locale').fill('de-DE');
  await office.manager.put('/store', { ...(await office.read('/store')), receiptFooter: 'Theirs' });
  await page.keyboard.press('Enter');
  await expect(page.getByText('Someone else changed the receipt footer')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add my changes' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('The settings are saved.')).toBeVisible();
  expect(await office.read('/store')).toMatchObject({
    name: 'Corner shop',
    receiptFooter: 'Theirs',
  });

  await mainMenu(page).getByRole('link', { name: 'Overview', exact: true }).click();
  await expect(page.locator('.figure').first()).toHaveText(/,\d\d\s\$$/);

  await mainMenu(page).getByRole('link', { name: 'Users' }).click();
  await page.getByRole('table').getByRole('link', { name: 'Demo Manager' }).click();
  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByRole('checkbox', { name: 'Manager' }).uncheck();
  await page.getByRole('button', { name: 'Review' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText(/last active user who can manage users/)).toBeVisible();
  expect((await office.read('/me')).roles).toEqual(['manager']);
});
