import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { apiOf, expect, expectAccessible, submitSignIn, test } from '../support/public-api.ts';
import { OWN_PASSWORD } from './back-office.ts';

const EMAIL = 'owner@example.com';
const LIST =
  'Art.-Nr.;Bezeichnung;VK brutto;EK;MwSt;Einheit;Bestand\n' +
  '007;Trüffel;2.345,60;1.800,00;A;Theke;180,5\nW1;Wein;12,90;6,00;19 %;Stück;6\n';

/** The amounts on the page that take two lines, or reach past what holds them. */
function brokenAmounts(page: Page) {
  return page.evaluate(() => {
    const broken: string[] = [];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
      for (const { 0: amount, index } of node.textContent!.matchAll(/-?[\d.,]+\s€/g)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + amount.length);
        const lines = [...range.getClientRects()];
        const holder = node.parentElement!.closest('.table-frame, dl > div, mat-dialog-content');
        const right = Math.min(innerWidth, holder?.getBoundingClientRect().right ?? Infinity);
        const isOff = (line: DOMRect) => line.top !== lines[0]!.top || line.right > right + 1;
        if (lines.some(isOff)) broken.push(amount);
      }
    }
    return broken;
  });
}

test('a German shop is set up, stocked and read on a phone', async ({ page, startServer }) => {
  const server = await startServer({ demo: false, config: { plugins: ['store'] } });
  const add = ['user', 'add', EMAIL, '--role', 'manager', '--json'];
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(JSON.parse(await server.command(add)).link.url);
  await page.getByLabel('New password').fill(OWN_PASSWORD);
  await page.getByLabel('Type it again').fill(OWN_PASSWORD);
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  await page.goto(`${server.url}/manager`);
  await submitSignIn(page, EMAIL, OWN_PASSWORD);

  await test.step('setting up asks about tax and the locale', async () => {
    await page.getByRole('link', { name: 'Set up the store' }).click();
    await button('Save').click();
    await expect(page.getByText('Say whether your prices include tax.')).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel('Locale').fill('de-DE');
    await page.getByLabel('Currency').selectOption('EUR');
    await page.getByRole('radio', { name: 'Prices include tax' }).check();
    await page.getByRole('textbox', { name: 'Rate' }).first().fill('19');
    await button('Save').click();
    await expect(page.getByText('The settings are saved.')).toBeVisible();
  });

  await test.step('values are mapped, and a double click imports once', async () => {
    await page.goto(`${server.url}/inventory/import`);
    const file = { name: 'liste.csv', mimeType: 'text/csv', buffer: Buffer.from(LIST) };
    await page.locator('input[type=file]').setInputFiles(file);
    await page.getByLabel('Unit Theke means').selectOption('weight');
    await page.getByLabel('Tax A means').selectOption({ index: 1 });
    await expectAccessible(page);
    await button('Check again').click();
    await expect(page.getByRole('table', { name: 'Preview' })).toContainText('180,500 kg');
    expect(await brokenAmounts(page)).toEqual([]);
    await button('Import 2 products').dblclick();
    await expect(page.getByText('Imported: 2 new, 0 changed, 0 unchanged.')).toBeVisible();

    const download = page.waitForEvent('download');
    await button('Export all as CSV').click();
    const exported = await readFile(await (await download).path(), 'utf8');
    expect(exported).toContain(`'007;Trüffel;"2345,60";;;"1800,00";"180,5";weight;`);
  });

  await test.step('large amounts stay whole', async () => {
    const api = await apiOf(server.url, EMAIL, OWN_PASSWORD);
    const [truffles] = (await api.get('/products?search=007')).body.items;
    const { body: till } = await api.post('/tills', { id: randomUUID(), openingFloat: 0 });
    const total = 234_560 * 150;
    const { body: sale } = await api.post('/sales', {
      id: randomUUID(),
      tillId: till.id,
      lines: [{ productId: truffles.id, unitPrice: 234_560, quantity: 150_000 }],
      payments: [{ method: 'cash', amount: total }],
      total,
    });
    const lines = [{ position: 1, quantity: 50_000 }];
    await api.post(`/sales/${sale.id}/refunds`, { id: randomUUID(), lines, restock: true });
    await api.post(`/tills/${till.id}/closing`, { countedCash: 100 });

    const expectWhole = async (where: string) => {
      await expect(page.locator('main')).toContainText(/\d\.\d{3},\d\d\s€/);
      expect.soft(await brokenAmounts(page), where).toEqual([]);
    };
    for (const path of [
      'inventory',
      'inventory/products',
      'manager/receipts',
      `manager/receipts/${sale.id}`,
      'manager/reports',
      'manager/reports?report=tax',
      'manager/tills',
    ]) {
      await page.goto(`${server.url}/${path}`);
      await expectWhole(path);
    }
    await page.getByRole('button', { name: /^Details/ }).click();
    await expect(page.getByRole('dialog')).toContainText('Expected');
    await expectWhole('a till');
    await page.goto(`${server.url}/manager`);
    await expectWhole('the overview');
    for (const name of ['Sales by day', 'Top products']) {
      await page.getByRole('region', { name }).getByRole('button').click();
      await expect(page.getByRole('table', { name })).toBeVisible();
    }
    await expectWhole("the overview's tables");
  });
});
