import { expect, expectAccessible, submitSignIn, test } from '../support/public-api.ts';
import { apiAs, atOpenTill, LEMON, MILK } from './till-page.ts';

const PIN = '73019428';

test('a hurried cashier presses Enter twice, signs out, reloads and loses replies, and every drawer is right', async ({
  page,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  const server = await startServer();
  const [cashier, manager] = [
    await apiAs(server.url, 'cashier'),
    await apiAs(server.url, 'manager'),
  ];
  await manager.put('/approval-pin', { pin: PIN });
  const openTill = async () => (await cashier.get('/tills/current')).body.till;
  const till = await atOpenTill(page, server.url);
  const first = await openTill();

  await test.step('a part payment, and Enter twice', async () => {
    await till.scan(MILK, MILK, MILK, LEMON);
    await page.keyboard.press('F2');
    await expect(till.dialog.getByLabel('Amount paid')).toBeFocused();
    await page.keyboard.type('5\n\n');
    await expect(till.dialog).toContainText(/Still due\s*\$2\.59/);
    await page.keyboard.press('Enter');
    await till.press('Back to basket');
    await expect.poll(openTill).toMatchObject({ saleCount: 0, partPaid: { cash: 500 } });
  });

  await test.step('the cashier signs out, and a manager closes the till', async () => {
    await till.press('Sign out');
    await expect(page.getByRole('alertdialog')).toContainText('part-paid ($5.00 in cash)');
    await till.press('Sign out anyway');
    await expect(page.getByRole('button', { name: 'Sign in', exact: true })).toBeVisible();
    const closed = await manager.post(`/tills/${first.id}/closing`, { countedCash: 5500 });
    expect(closed.body.difference).toBe(0);
  });

  await test.step('the next shift completes the sale, and reloads while it is recorded', async () => {
    await page.goto(`${server.url}/pos`);
    await submitSignIn(page, 'cashier@example.com');
    await till.press('Open till');
    await till.dialog.getByLabel('Float').fill('20');
    await page.keyboard.press('Enter');
    await expect(till.dialog).toHaveCount(0);
    let answer!: () => void;
    const answering = new Promise<void>((resolve) => (answer = resolve));
    await page.route('**/api/v1/sales', (route) => answering.then(() => route.continue()));
    await till.press('Pay');
    await till.dialog.getByLabel('Amount paid').fill('10');
    await Promise.all([page.waitForRequest('**/api/v1/sales'), till.press('Cash')]);
    await page.reload();
    await expect(till.dialog).toContainText(/Sale complete\s*Change\s*\$7\.41/);
    answer();
    await expect(till.numbered).toBeVisible();
  });

  await test.step('a refund by scanning, whose reply is lost', async () => {
    const [, reference] = /Ref\. (\w{8})/.exec(await till.numbered.innerText())!;
    await till.press('New sale');
    await till.press('Refund');
    await till.dialog.getByLabel('Reference').fill(reference!);
    await page.keyboard.press('Enter');
    await expect(till.dialog.getByRole('radio', { name: 'Everything' })).toBeFocused();
    await page.keyboard.press('Enter');
    await till.scan(MILK);
    await page.route('**/approved-refunds', (route) => route.fetch().then(() => route.abort()));
    await till.press('Refund $2.30');
    await expect(page.getByRole('combobox', { name: 'Manager' })).toContainText('Demo Manager');
    await till.scan(LEMON);
    await expect(page.getByText('A scan was ignored.')).toBeVisible();
    await page.keyboard.type(`${PIN}\n\n`);
    await expect(till.dialog.getByRole('article')).toContainText(
      /Refund on receipt \d+.*Refund by cash\s*-\$2\.30/,
    );
    await expectAccessible(page);
    await till.press('Close');
    await expect(till.lines).toHaveCount(0);
    expect((await manager.get('/audit?action=approval.refused')).body.total).toBe(0);
  });

  await test.step('the second drawer has only what went into it', async () => {
    await till.press('Close till');
    await expect(till.dialog).toContainText(
      /Paid in an earlier shift\s*-\$5\.00\s*Expected cash\s*\$20\.29.*Refund\s*-\$2\.30/,
    );
    await expectAccessible(page);
  });
});
