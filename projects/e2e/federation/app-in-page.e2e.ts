import type { Page } from '@playwright/test';
import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { handWritten, heading, markPage, test } from './federated-test.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const item = (page: Page, name: string) => mainMenu(page).getByRole('link', { name, exact: true });

test.beforeEach(({ hosts }) => {
  hosts.twin.files = handWritten('pages', {
    styles: ['styles.css'],
    nav: ['one', 'two'].map((path) => ({ label: `Page ${path}`, path })),
    widgets: [{ name: 'contents', slot: 'toolbar', title: 'Contents' }],
  });
});

test("a dialog in <body> has the app's styles, and only inherits from its rules for the page", async ({
  page,
  hosts,
}) => {
  const widgets = [{ name: 'count', slot: 'toolbar', title: 'Saved notes' }];
  hosts.probe.files = new RemoteBuild('probe').with({ widgets }).files;
  await startSignedIn(page, 'newhire', '/pages/one');
  await button(page, 'Open a dialog').click();
  // It stays the app's while the user deals with another remote.
  await page.getByText('0 saved').click();

  const dialog = page.getByRole('dialog');
  await expect(dialog).toHaveCSS('position', 'fixed');
  await expect(dialog).toHaveCSS('border-top-color', 'rgb(200, 0, 0)');
  await expect(dialog).toHaveCSS('color', 'rgb(0, 0, 120)');
  await expect(dialog).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
  await expect(dialog).toHaveCSS('min-height', '0px');
  await expect(dialog.getByRole('heading')).toHaveCSS('letter-spacing', '2px');
  await expect(page.locator('lm-remote-outlet')).toHaveCSS(
    'background-color',
    'rgb(250, 250, 210)',
  );
  await expect(item(page, 'Status')).toHaveCSS('--accent', '');
});

test('styles that an app adds stay inside it, leave with it, and return with it', async ({
  page,
  hosts,
  consoleErrors,
}) => {
  consoleErrors.allow(/As asked/);
  hosts.twin.files = handWritten('pages', { styles: ['styles.css'] });
  const added = {
    'word-spacing': '7px',
    'text-indent': '3px',
    'letter-spacing': '4px',
    'tab-size': '3',
    'text-transform': 'uppercase',
    'font-style': 'italic',
    '--added': 'yes',
  };
  async function expectStyled(isStyled: boolean) {
    for (const [name, value] of Object.entries(added)) {
      await (isStyled ? expect(heading(page)) : expect(heading(page)).not).toHaveCSS(name, value);
      await expect(item(page, 'Status')).not.toHaveCSS(name, value);
    }
    // Another app with the same library would take it for its own.
    await expect(page.locator('#library')).toHaveCount(isStyled ? 1 : 0);
  }
  await startSignedIn(page, 'newhire', '/pages');
  await button(page, 'Add styles').click();
  await heading(page).hover();
  await expectStyled(true);
  await button(page, 'Open a dialog').click();
  await expect(page.getByRole('dialog')).toHaveCSS('text-indent', '3px');
  await expect(page.getByRole('dialog')).toHaveCSS('--added', 'yes');
  await button(page, 'Close').click();

  await item(page, 'Probe lazy').click();
  await expect(heading(page)).toHaveText(/^Lazy/);
  await expectStyled(false);
  await page.goBack();
  await expectStyled(true);

  await button(page, 'Fail').click();
  await expect(heading(page)).toHaveText('Pages could not be shown');
  await expectStyled(false);
  await button(page, 'Retry').click();
  await expectStyled(true);
});

test('a link to an anchor goes there, from an app, a widget and a routes remote', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/pages/one?a=1');
  const expectNoReload = await markPage(page);
  const prices = page.getByRole('heading', { name: 'Prices' });
  for (const name of ['To the prices', 'See the prices']) {
    // The app is not asked whether it may be left.
    await page.getByLabel('Text').fill('unsaved');
    await page.getByRole('link', { name }).click();
    await expect(prices).toBeInViewport();
    await expect(page).toHaveURL('/pages/one?a=1#prices');
    await expect(page.getByRole('link', { name })).toHaveAttribute('href', '#prices');
    await page.getByLabel('Text').clear();
    await page.goBack();
    await expect(page).toHaveURL('/pages/one?a=1');
  }

  await item(page, 'Probe lazy').click();
  await expect(heading(page)).toHaveText(/^Lazy/);
  await heading(page).evaluate((one) =>
    one.insertAdjacentHTML('afterend', '<a href="#end">End</a>'),
  );
  await page.getByRole('link', { name: 'End' }).click();
  await expect(page).toHaveURL('/probe/lazy#end');
  await expectNoReload();

  await page.goto('/pages/one#prices');
  await expect(prices).toBeInViewport();
});

test("an app's own router and the shell's agree on the screen, the address and the menu", async ({
  page,
}) => {
  async function expectAt(path: string, lit: string[], text = '') {
    await expect(heading(page)).toHaveText(`At /pages/${path}${text}`);
    await expect(page).toHaveURL(`/pages/${path}`);
    await expect(mainMenu(page).locator('[aria-current]')).toHaveText(lit);
  }
  await startSignedIn(page, 'newhire', '/status');
  const expectNoReload = await markPage(page);
  await item(page, 'Page two').click();
  await expectAt('two', ['Page two']);
  const before = await page.evaluate(() => history.state.idx);
  await item(page, 'Page one').click();
  await expectAt('one', ['Page one']);
  // React Router undoes a refused move by this number.
  expect((await page.evaluate(() => history.state.idx)) - before).toBe(1);
  await button(page, 'Go to two').click();
  await expectAt('two', ['Page two'], ' from the button');
  await button(page, 'Go to the archive').click();
  await expectAt('archive', []);

  await page.getByLabel('Text').fill('unsaved');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.evaluate(() => history.go(-2));
  await asked;
  await expectAt('archive', []);
  await expect(page.getByLabel('Text')).toHaveValue('unsaved');
  await page.getByLabel('Text').clear();

  await page.goBack();
  await expectAt('two', ['Page two'], ' from the button');
  await page.goBack();
  await expectAt('one', ['Page one']);
  await page.evaluate(() => history.go(-2));
  await expect(heading(page)).toHaveText('Status');

  // The router of an app that was left cannot pull the user back.
  await item(page, 'Probe lazy').click();
  await expect(heading(page)).toHaveText(/^Lazy/);
  await page.goBack();
  await expect(heading(page)).toHaveText('Status');
  await expect(page).toHaveURL('/status');
  await expectNoReload();
});

for (const action of ['Add a bar', 'Add a bar to the body']) {
  test(`"${action}" covers neither the toolbar nor the menu`, async ({ page }) => {
    await startSignedIn(page, 'newhire', '/pages/one');
    await button(page, action).click();
    const { x, y, width } = (await page.getByRole('main').boundingBox())!;
    const bar = page.getByText('The bar');
    await expect.poll(() => bar.boundingBox()).toEqual({ x, y, width, height: 48 });

    await page.getByRole('link', { name: 'To the prices' }).click();
    await expect(page.getByRole('heading', { name: 'Prices' })).toBeInViewport();
    expect(await bar.boundingBox()).toEqual({ x, y, width, height: 48 });
    await item(page, 'Page two').click();
    await expect(heading(page)).toBeInViewport();
    await button(page, 'Sign out').click();
    await expect(page).toHaveURL(/\/auth\/signed-out/);
  });
}

test('a dialog inside a long page opens in view, and gives the scrolling back to the window', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/pages/one#prices');
  const prices = page.getByRole('heading', { name: 'Prices' });
  await expect(prices).toBeInViewport();
  const before = await page.evaluate(() => scrollY);

  await button(page, 'Open a dialog in place').dispatchEvent('click');
  await button(page, 'Sign out').click({ trial: true });
  await expect(button(page, 'Close')).toBeInViewport();
  await expect(prices).toBeInViewport();
  await button(page, 'Close').click();
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(before);
});

test('a dialog inside the app stays above its backdrop in <body>, with a bar or without', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/pages/one');
  for (const next of ['Add a bar', 'Sign out']) {
    await button(page, 'Open a dialog over a backdrop').click();
    await button(page, 'Close').click();
    await button(page, next).click();
  }
  await expect(page).toHaveURL(/\/auth\/signed-out/);
});
