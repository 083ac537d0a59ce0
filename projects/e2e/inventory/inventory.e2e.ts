import { randomInt } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, mainMenu, startSignedIn, test } from '../support/public-api.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const rows = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const open = (page: Page, name: string) =>
  mainMenu(page).getByRole('link', { name, exact: true }).click();
/** Other tests share the server, so each makes records of its own. */
const uniqueCode = () => String(randomInt(1e11, 1e12));

async function addProduct(page: Page, name: string, code: string) {
  await field(page, 'Name').fill(name);
  await field(page, 'SKU').fill(`T-${code}`);
  await field(page, 'Barcodes').fill(code);
  await field(page, 'Price').fill('2.30');
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
}

test('a clerk sees what is low, then searches, filters and sorts the products', async ({
  page,
}) => {
  await startSignedIn(page, 'clerk');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Stock overview');
  await expect(page.getByText(/^\$[\d,]+\.\d\d$/)).toBeVisible();
  await expect(rows(page, 'To reorder').first()).toContainText('Out');
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Out of stock' }).click();
  await expect(rows(page, 'Products').filter({ hasText: 'Parmesan' })).toContainText('Out');
  await page.getByLabel('Show').selectOption('Not archived');
  await page.getByLabel('Category').selectOption('Dairy and eggs');
  await page.getByRole('searchbox').fill('milk');
  await expect(rows(page, 'Products')).toHaveCount(2);
  await button(page, 'Price').click();
  await button(page, 'Price').click();
  await expect(page).toHaveURL(/order=desc/);
  await page.reload();
  await expect(rows(page, 'Products')).toContainText(['Whole milk', 'Skim milk']);
  await expect(page.getByLabel('Category').locator(':checked')).toHaveText('Dairy and eggs');
  await expectAccessible(page);
});

test('a delivery, an adjustment and a count add up in the ledger', async ({ page }) => {
  const code = uniqueCode();
  const name = `Quince <b>${code}</b>`;
  await startSignedIn(page, 'clerk', '/inventory/products/new');
  await addProduct(page, name, code);
  const productUrl = page.url();

  await open(page, 'Stock entry');
  const box = page.getByRole('combobox', { name: 'Scan a barcode or search' });
  await expect(box).toBeFocused();
  await page.keyboard.type(`${code}\n`.repeat(11));
  // The last scan stalls after two digits, as on a busy machine.
  await page.keyboard.type(code.slice(0, 2), { delay: 100 });
  await page.keyboard.type(`${code.slice(2)}\n`);
  await expect(field(page, `Received: ${name}`)).toHaveValue('12');
  await page.reload();
  await field(page, 'Supplier or delivery note').fill('Note 88');
  await expectAccessible(page);
  await button(page, 'Save delivery').click();
  await expect(page.getByText('The delivery was saved.')).toBeVisible();

  await page.getByRole('link', { name: 'Adjustment' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Adjust stock');
  await box.fill(`quin ${code}`);
  await expect(page.getByRole('option', { name })).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(field(page, `Quantity: ${name}`)).toBeFocused();
  await page.keyboard.type('2');
  await page.getByLabel('Reason').fill('Damaged');
  await button(page, 'Save adjustment').click();
  await expect(page.getByText('The adjustment was saved.')).toBeVisible();

  await page.goto(productUrl);
  await page.getByRole('link', { name: 'Count', exact: true }).click();
  await field(page, `Counted: ${name}`).fill('9');
  await button(page, 'Save count').click();
  await expect(page.getByText('The count was saved.')).toBeVisible();

  await page.goBack();
  await expect(rows(page, 'Ledger')).toHaveText([
    /Count\s*Demo Clerk.*-1\s*9\s*$/s,
    /Adjustment: Damaged\s*Demo Clerk.*-2\s*10\s*$/s,
    /Delivery: Note 88\s*Demo Clerk.*\+12\s*12\s*$/s,
  ]);
});

test('the second of two editors is told, and loses nothing', async ({
  page,
  newPerson,
  consoleErrors,
}) => {
  consoleErrors.allow(/409/);
  await startSignedIn(page, 'clerk', '/inventory/products/new');
  await addProduct(page, 'Medlar', uniqueCode());
  await field(page, 'Name').fill('Medlar jelly');

  const manager = await newPerson();
  await startSignedIn(manager, 'manager', page.url());
  await field(manager, 'Price').fill('2.50');
  await button(manager, 'Save').click();
  await expect(manager.getByText('Medlar was saved.')).toBeVisible();

  await button(page, 'Save').click();
  await expect(page.getByRole('alert').filter({ hasText: 'Someone else' })).toContainText(
    'the price to $2.50',
  );
  await expectAccessible(page);
  await button(page, 'Add my changes').click();
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Medlar jelly');
  await expect(field(page, 'Price')).toHaveValue('2.50');

  await button(page, 'Archive').click();
  await expect(page.getByText('This product is archived.')).toBeVisible();
});

test('a spreadsheet is corrected, previewed, imported and exported, and its categories tidied', async ({
  page,
}) => {
  const code = uniqueCode();
  const choose = (buffer: Buffer) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'spring.csv', mimeType: 'text/csv', buffer });
  const list = (barcode: string) =>
    Buffer.from(
      `Spring list\r\n\r\nItem code;Product;Price;EAN;Category;Qty\r\n` +
        `0${code};Pâté;1.234,50;${barcode};Deli ${code};4\r\nB${code};=Brie;0;;Cheese ${code};\r\n`,
      'latin1',
    );
  await startSignedIn(page, 'clerk', '/inventory/import');

  await choose(list('4,01E+12'));
  await expect(rows(page, 'Errors')).toHaveText([/4\s*EAN.*rounded by a spreadsheet/s]);
  await choose(list(code));
  await expect(rows(page, 'Preview').first()).toContainText('$1,234.50');
  await expectAccessible(page);
  await button(page, 'Import 2 products').click();
  await expect(page.getByText('Imported: 2 new, 0 changed, 0 unchanged.')).toBeVisible();

  const download = page.waitForEvent('download');
  await button(page, 'Export all as CSV').click();
  const exported = await readFile(await (await download).path());
  expect(exported.toString()).toContain(`'0${code},Pâté,1234.50,'${code},Deli ${code},,4,`);
  expect(exported.toString()).toContain(`B${code},'=Brie,0.00,`);

  await open(page, 'Categories');
  await button(page, `Rename Deli ${code}`).click();
  await field(page, 'Name').fill(`Counter ${code}`);
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(page.getByRole('link', { name: `Counter ${code}` })).toBeVisible();
  await button(page, `Merge Cheese ${code}`).click();
  await page.getByRole('combobox', { name: 'Merge into' }).selectOption(`Counter ${code}`);
  await expectAccessible(page);
  await button(page, 'Merge').click();
  await expect(rows(page, 'Categories').filter({ hasText: code })).toHaveText([
    new RegExp(`Counter ${code}\\s*2`),
  ]);
  await expectAccessible(page);
});

test("a supplier's list is mapped by keyboard on a phone, and the next one needs no mapping", async ({
  page,
}) => {
  const code = uniqueCode();
  const choose = (price: string) =>
    page.locator('input[type=file]').setInputFiles({
      name: 'supplier.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`Code;Item;Trade;Shelf ${code}\nS${code};Quince paste;1,95;${price}\n`),
    });
  await page.setViewportSize({ width: 360, height: 740 });
  await startSignedIn(page, 'clerk', '/inventory/import');

  await choose('ask');
  await expect(page.getByRole('alert')).toContainText('"price" could not be found');
  await expectAccessible(page);
  await page.getByRole('combobox', { name: 'Read C Trade as' }).focus();
  for (const key of ['c', 'o', 'Tab', 'p', 'Tab', 'Enter']) await page.keyboard.press(key);
  const download = page.waitForEvent('download');
  await button(page, 'Download the bad rows').press('Enter');
  expect(await readFile(await (await download).path(), 'utf8')).toContain('is not a number');

  await choose('3,60');
  await page.getByRole('combobox', { name: `Read D Shelf ${code} as` }).selectOption('Price');
  await page.getByRole('spinbutton', { name: 'Header row' }).press('Enter');
  await button(page, 'Import 1 product').press('Enter');
  await expect(page.getByText('Imported: 1 new')).toBeVisible();

  await choose('36,00');
  await expect(rows(page, 'Large price changes')).toContainText('$3.60 → $36.00');
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
