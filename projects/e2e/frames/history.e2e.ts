import { readFile } from 'node:fs/promises';
import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { appIn, expectAppAt, test } from './frames-test.ts';

test("a framed app keeps its own page, and shares the portal's history", async ({ page }) => {
  const app = appIn(page);
  const link = (name: string) => app.getByRole('link', { name }).click();
  const menu = (name: string) => mainMenu(page).getByRole('link', { name });
  const expectAt = async (address: string, inPortal = address) => {
    await expectAppAt(page, address);
    await expect(page).toHaveURL(`/desk${inPortal}`);
  };
  await startSignedIn(page, 'clerk', '/desk');

  await test.step('it fills the content area, has the keys, and keeps its styles to itself', async () => {
    const frame = await expectAppAt(page, '/');
    await expect(page).toHaveTitle('Desk / · LemonMart');
    expect(await app.owner().boundingBox()).toEqual(await page.locator('main').boundingBox());
    await expect(app.locator('header')).toHaveCSS('height', '40px');
    await expect(page.locator('html')).toHaveCSS('font-size', '16px');
    await page.keyboard.press('Tab');
    await expect(app.getByRole('link', { name: 'Reports' })).toBeFocused();
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(app.locator('header')).toHaveCSS('background-color', 'rgb(0, 0, 128)');
    await frame.evaluate(() => Object.assign(window, { marked: true }));
  });

  await test.step('its links, the menu, Back and Forward all reach the same document', async () => {
    await link('Reports');
    await expectAt('/reports/?flag&q=a+b');
    await expect(menu('Desk reports')).toHaveAttribute('aria-current', 'page');
    await link('Lemon');
    await expectAt('/wiki/Lemon_(fruit)');
    await menu('Desk inbox').click();
    await expectAt('/#/inbox', '#/inbox');
    await expect(menu('Desk inbox')).toHaveAttribute('aria-current', 'page');
    await page.goBack();
    await expectAt('/wiki/Lemon_(fruit)');
    await page.goBack();
    await expectAt('/reports/?flag&q=a+b');
    await expect(app.getByText('State: {"from":"Reports"}')).toBeVisible();
    await page.goForward();
    const frame = await expectAppAt(page, '/wiki/Lemon_(fruit)');
    expect(await frame.evaluate(() => 'marked' in window)).toBe(true);
  });

  await test.step('a reload keeps the address and the state', async () => {
    await page.reload();
    await expectAt('/wiki/Lemon_(fruit)');
    await expect(app.getByText('State: {"from":"Lemon"}')).toBeVisible();
  });

  await test.step('an entry with the same address, and an anchor, each take one Back', async () => {
    await app.getByRole('button', { name: 'Open a dialog' }).click();
    await expect(app.getByText('State: {"dialog":true}')).toBeVisible();
    await app.getByRole('button', { name: 'Close' }).click();
    await expect(app.getByText('State: {"from":"Lemon"}')).toBeVisible();
    await link('To the end');
    await expectAt('/wiki/Lemon_(fruit)#end');
    await expect(app.getByText('The end', { exact: true })).toBeInViewport();
    await page.goBack();
    await expectAt('/wiki/Lemon_(fruit)');
  });

  await test.step('so do a whole page, and one that a script opens', async () => {
    await link('About');
    await expect(page).toHaveTitle('About · LemonMart');
    await expect(page).toHaveURL('/desk/about.html');
    await page.goBack();
    const frame = await expectAppAt(page, '/wiki/Lemon_(fruit)');
    await frame.evaluate(() => location.assign('/reports/7'));
    await expectAt('/reports/7');
    await page.goBack();
    await expectAt('/wiki/Lemon_(fruit)');
  });

  await test.step("a menu item's roles guard its path", async () => {
    const frame = await expectAppAt(page, '/wiki/Lemon_(fruit)');
    await frame.evaluate(() => history.pushState(null, '', '/payroll/1'));
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(/access/);
    await expect(page.locator('iframe')).toHaveCount(0);
  });
});

test('downloads, new tabs, outside links and printing work as they do alone', async ({
  page,
  apis,
}) => {
  const app = appIn(page);
  const save = async (name: string) => {
    const saving = page.waitForEvent('download');
    await app.getByRole('link', { name }).click();
    const file = await saving;
    return [file.suggestedFilename(), await readFile(await file.path(), 'utf8')];
  };
  await startSignedIn(page, 'clerk', '/desk/a;b=1/Lemon_(fruit)/?x#y');
  await expectAppAt(page, '/a;b=1/Lemon_(fruit)/?x#y');
  await page.goto('/desk');

  expect(await save('Prices')).toEqual(['prices.csv', 'name,price\nLemon,0.50\n']);
  expect(await save('Export')).toEqual(['Menü.csv', 'For clerk']);
  const frame = await expectAppAt(page, '/');
  await expect(page).toHaveURL('/desk');

  const opening = page.context().waitForEvent('page');
  await app.getByRole('link', { name: 'New tab' }).click();
  const tab = await opening;
  await expect(tab).toHaveURL('/desk/reports/new');
  await expectAppAt(tab, '/reports/new');
  await tab.close();

  const sheets = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
  expect(sheets?.length).toBeGreaterThan(2);
  await frame.evaluate(() => (window.print = () => (document.title = 'Printed')));
  await page.keyboard.press('Control+p');
  await expect(page).toHaveTitle('Printed · LemonMart');

  const outside = `${apis.notes.url}/elsewhere`;
  const about = app.getByRole('link', { name: 'About' });
  await about.evaluate((link, href) => link.setAttribute('href', href), outside);
  await about.click();
  await expect(page).toHaveURL(outside);
});

test('leaving asks about unsaved work, and a kept app loses none', async ({ page }) => {
  const note = appIn(page).getByLabel('Note');
  const open = (name: string) => mainMenu(page).getByRole('link', { name, exact: true }).click();
  await startSignedIn(page, 'clerk', '/kept');
  await note.fill('unsaved');
  await appIn(page).getByText('The end', { exact: true }).scrollIntoViewIfNeeded();
  await open('Desk home');
  await expect(page).toHaveURL('/desk');
  await expectAppAt(page, '/');
  await note.fill('unsaved');

  for (const leave of [() => open('Status'), () => page.evaluate(() => history.back())]) {
    const refused = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await Promise.all([leave(), refused]);
    await expect(page).toHaveURL('/desk');
    await expect(note).toHaveValue('unsaved');
  }
  page.once('dialog', (dialog) => dialog.accept());
  await open('Kept');
  await expect(page).toHaveURL('/kept');
  await expect(page.locator('iframe')).toHaveCount(1);
  await expect(note).toHaveValue('unsaved');
  await expect(appIn(page).getByText('The end', { exact: true })).toBeInViewport();

  await open('Status');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('Kept has unsaved changes.');
  await page.getByRole('button', { name: 'Sign out anyway' }).click();
  await expect(page).toHaveURL(/signed-out/);
});
