import { expect, expectAccessible, mainMenu, test } from '../support/public-api.ts';
import { apiAs, atOpenTill, BANANAS, LEMON, LEMONADE, MILK, tillOn } from './till-page.ts';

test('a cashier scans, weighs, discounts, parks, splits the payment, prints and closes', async ({
  page,
  server,
}) => {
  const till = await atOpenTill(page, server.url);

  await test.step('no scan is dropped, wherever the focus is', async () => {
    await page.getByRole('button', { name: 'Sign out' }).focus();
    await till.scan(...Array(12).fill(LEMON), BANANAS, MILK, LEMONADE);
    await expect(till.lines).toHaveCount(3);
    await expect(till.lines.first()).toContainText('12 × $0.69');
    await expect(till.dialog.getByLabel('Weight in kg')).toHaveValue('');
    await page.keyboard.type('0.455\n');
    await expect(till.lines.last()).toContainText('0.455 kg × $1.49');
  });

  await test.step('a discount is held to the limit', async () => {
    await till.lines.getByRole('button', { name: /^Whole milk/ }).click();
    await till.dialog.getByLabel('Percent off').fill('15');
    await till.press('Apply');
    await expect(till.dialog.last()).toContainText('No manager has a PIN yet.');
    await till.press('Cancel');
    await expect(till.basket).toContainText('A manager has to approve the discounts.');
    await till.lines.getByRole('button', { name: /^Whole milk/ }).click();
    await expectAccessible(page);
    await till.dialog.getByLabel('Percent off').fill('5');
    await till.press('Apply');
    await expect(till.lines.nth(1)).toContainText('$2.18');
    await expect(till.total).toHaveText('$13.43');
  });

  await test.step('on a phone Pay stays on screen, and never covers the focus', async () => {
    const size = page.viewportSize()!;
    await page.setViewportSize({ width: 360, height: 740 });
    const pay = page.getByRole('button', { name: 'Pay', exact: true });
    const bottoms = await till.basket.locator('.sheet button').evaluateAll((buttons) => {
      scrollTo(0, 0);
      return buttons.map((button) => (button.focus(), button.getBoundingClientRect().bottom));
    });
    await page.evaluate(() => scrollTo(0, 0));
    await expect(pay).toBeInViewport({ ratio: 1 });
    expect(Math.max(...bottoms)).toBeLessThanOrEqual((await pay.boundingBox())!.y);
    await page.setViewportSize(size);
  });

  await test.step('the basket survives a reload, and being parked', async () => {
    await page.reload();
    await till.ready();
    await expect(till.total).toHaveText('$13.43');
    await expectAccessible(page);
    await till.press('Park');
    await expect(till.lines).toHaveCount(0);
    await till.press('Parked (1)');
    await expectAccessible(page);
    await till.press('Resume');
    await expect(till.lines).toHaveCount(4);
  });

  await test.step('a card pays part, and cash the rest after a late scan', async () => {
    await till.press('Pay');
    await expect(till.dialog.getByLabel('Amount paid')).toBeFocused();
    await page.keyboard.type('10');
    await till.press('Card');
    await expect(till.dialog.getByLabel('Amount paid')).toHaveValue('3.43');
    await till.scan(LEMON);
    await expect(till.dialog.getByLabel('Amount paid')).toHaveValue('4.12');
    await expectAccessible(page);
    await till.dialog.getByRole('button', { name: '$5.00' }).dblclick();
    await expect(till.numbered).toContainText(
      /Card\s*\$10\.00\s*Cash\s*\$5\.00\s*Change\s*\$0\.88/,
    );
    await expectAccessible(page);
  });

  await test.step('the receipt prints alone, on one page 80 mm wide', async () => {
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
    const pages = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+)/g)];
    expect(pages.map(([, points]) => Math.round((Number(points) / 72) * 25.4))).toEqual([80]);
    const receipt = await till.dialog.getByRole('article').innerText();
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body').innerText()).toBe(receipt);
    await page.emulateMedia({ media: null });
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
    await till.press('New sale');
  });

  await test.step('the till closes with its difference', async () => {
    const { expectedCash } = (await (await apiAs(server.url, 'cashier')).get('/tills/current')).body
      .till;
    await till.press('Close till');
    await till.dialog.getByLabel('Counted cash').fill(((expectedCash - 12) / 100).toFixed(2));
    await expectAccessible(page);
    await till.dialog.getByRole('button', { name: 'Close till' }).click();
    await expect(page.getByText('The till is closed. The drawer is $0.12 short.')).toBeVisible();
  });

  await test.step('the receipt can be reprinted', async () => {
    await mainMenu(page).getByRole('link', { name: 'My receipts' }).click();
    const row = page.getByRole('row').filter({ hasText: '$14.12' }).first();
    await expect(row).toBeVisible();
    await expectAccessible(page);
    await row.getByRole('link').click();
    await expect(page.getByRole('article')).toContainText(/Copy.*Discount 5%\s*-\$0\.12/);
    await expectAccessible(page);
  });
});

test('two tabs that pay for one basket at the same moment make one sale', async ({
  page,
  context,
  server,
}) => {
  // Neither tab hears of the other, as if the news were still on its way.
  await context.addInitScript(() =>
    addEventListener('storage', (event) => event.stopImmediatePropagation()),
  );
  const till = await atOpenTill(page, server.url);
  const cashier = await apiAs(server.url, 'cashier');
  const saleCount = async () => (await cashier.get('/own-sales')).body.total;
  const before = await saleCount();
  await till.scan(MILK);

  const second = await context.newPage();
  await second.goto('/pos');
  const twin = tillOn(second);
  await expect(twin.total).toHaveText('$2.30');
  await Promise.all([till.payCash(), twin.payCash()]);

  const receipt = await till.numbered.getAttribute('aria-label');
  await expect(twin.dialog.getByRole('article')).toHaveAccessibleName(receipt!);
  expect(await saleCount()).toBe(before + 1);
});
