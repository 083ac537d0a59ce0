import { readFile } from 'node:fs/promises';
import { expect, expectAccessible, mainMenu, startSignedIn, test } from '../support/public-api.ts';
import { atOpenTill, LEMON, LEMONADE, MILK } from './till-page.ts';

const PIN = '73019428';

test("a manager approves a discount and a refund at a cashier's till, and reports the day", async ({
  page,
  newPerson,
  startServer,
}) => {
  const server = await startServer();
  const office = await newPerson();
  await startSignedIn(office, 'manager', `${server.url}/manager/pin`);
  await office.getByLabel('New PIN').fill(PIN);
  await office.getByLabel('The same again').fill(PIN);
  await office.keyboard.press('Enter');
  await expect(office.getByText('You have a PIN.')).toBeVisible();
  await expectAccessible(office);

  const till = await atOpenTill(page, server.url);
  const approve = async () => {
    await expect(page.getByLabel('PIN')).toBeFocused();
    await expect(page.getByRole('combobox', { name: 'Manager' })).toContainText('Demo Manager');
    await expectAccessible(page);
    await page.keyboard.type(`${PIN}\n`);
    await expect(page.getByLabel('PIN')).toHaveCount(0);
  };
  await till.scan(MILK, LEMON, LEMONADE);

  await test.step('the total and Pay are on every screen, and the tiles use the room', async () => {
    for (const [width, height] of [
      [360, 640],
      [800, 400],
      [1024, 768],
    ] as const) {
      await page.setViewportSize({ width, height });
      await expect(till.total).toBeInViewport({ ratio: 1 });
      await expect(page.getByRole('button', { name: 'Pay' })).toBeInViewport({ ratio: 1 });
    }
    const tiles = page.getByRole('list', { name: 'Products' }).getByRole('button');
    await expect(tiles.nth(17)).toBeInViewport({ ratio: 0.99 });
  });

  await test.step('a discount above the limit', async () => {
    await till.press('Discount');
    await till.dialog.getByLabel('Percent off').fill('50');
    await till.press('Apply');
    await approve();
    await expect(till.dialog).toHaveCount(0);
    await till.payCash();
    await expect(till.numbered).toContainText('Discount 50%');
  });

  await test.step('a refund of it', async () => {
    const [, reference] = /Ref\. (\w{8})/.exec(await till.numbered.innerText())!;
    await till.press('New sale');
    await till.press('Refund');
    await till.dialog.getByLabel('Reference').fill(reference!);
    await page.keyboard.press('Enter');
    await expect(till.dialog.getByText(/Give back \$\S+ in cash/)).toBeVisible();
    await expectAccessible(page);
    await till.press(/^Refund \$/);
    await approve();
    await expect(till.dialog).toContainText('Refund complete');
    await till.press('Close');
  });

  await test.step('cash taken out', async () => {
    await till.press('Cash in/out');
    await till.dialog.getByLabel('Amount').fill('12.50');
    await till.dialog.getByLabel('Reason').fill('Window cleaner');
    await expectAccessible(page);
    await till.press('Record');
    await expect(till.dialog).toHaveCount(0);
    await till.press('Close till');
    await expect(till.dialog).toContainText(/Expected cash\s*\$37\.50/);
  });

  await test.step('the reports print alone, and export', async () => {
    await mainMenu(office).getByRole('link', { name: 'Reports' }).click();
    await expect(office.getByText('Cash taken out: $12.50.')).toBeVisible();
    await expectAccessible(office);
    await office.getByRole('button', { name: 'Tax' }).click();
    await expect(office.getByRole('table', { name: 'Refunds', exact: true })).toBeVisible();
    await expectAccessible(office);
    const download = office.waitForEvent('download');
    await office.getByRole('button', { name: 'Export CSV' }).click();
    expect(await readFile(await (await download).path(), 'utf8')).toContain('rate,sales_net');
    await office.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await office.emulateMedia({ media: 'print' });
    expect(await office.locator('body').innerText()).toMatch(/^Tax by rate/);
  });
});
