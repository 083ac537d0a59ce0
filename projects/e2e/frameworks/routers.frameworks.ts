import type { Page } from '@playwright/test';
import { expect, mainMenu, startSignedIn, test } from '../support/public-api.ts';
import { buildRouters } from './app-remotes.ts';
import { heading, link } from './page-probes.ts';
import { publish } from './publish.ts';

test.beforeAll(async ({ server }) => {
  test.setTimeout(test.info().project.timeout);
  publish(server, ...(await buildRouters()));
});

/** The screen, the address and the lit menu item, for "Vue prices" and the like. */
async function expectAt(page: Page, screen: string, fragment = '') {
  const [app, path] = screen.split(' ');
  await expect(heading(page)).toHaveText(new RegExp(`^${path} in ${app}$`, 'i'));
  await expect(page).toHaveURL(`/${app.toLowerCase()}/${path}${fragment}`);
  await expect(mainMenu(page).locator('[aria-current]')).toHaveText(
    path === 'draft' ? [] : [screen],
  );
}

for (const [app, other] of [
  ['React', 'Vue'],
  ['Vue', 'React'],
]) {
  const [orders, prices, draft] = ['orders', 'prices', 'draft'].map((path) => `${app} ${path}`);
  const base = `/${app.toLowerCase()}`;

  test(`${app}'s router follows the menu, its own links, Back and Forward`, async ({ page }) => {
    await startSignedIn(page, 'newhire', `${base}/unknown`);
    await expectAt(page, orders);
    await page.evaluate(() => Object.assign(globalThis, { samePage: true }));
    const clicks = [
      [prices, prices],
      [orders, orders],
      ['To the prices', prices],
      [`${other} prices`, `${other} prices`],
      [`${other} orders`, `${other} orders`],
      [orders, orders],
      ['To the prices', prices],
    ];
    for (const [name, screen] of clicks) {
      await link(page, name).click();
      await expectAt(page, screen);
    }
    const screens = [orders, ...clicks.map(([, screen]) => screen)];
    for (const screen of screens.toReversed().slice(1)) {
      await page.goBack();
      await expectAt(page, screen);
    }
    for (const screen of screens.slice(1)) {
      await page.goForward();
      await expectAt(page, screen);
    }

    await link(page, 'To the end').click();
    await expectAt(page, prices, '#end');
    await link(page, orders).click();
    await expectAt(page, orders);
    await page.goBack();
    await expectAt(page, prices, '#end');
    await link(page, 'To the draft').click();
    await expectAt(page, draft);
    expect(await page.evaluate(() => 'samePage' in globalThis)).toBe(true);
  });

  test(`${app}'s router can refuse the menu and Back`, async ({ page }) => {
    await startSignedIn(page, 'newhire', `${base}/prices`);
    await link(page, orders).click();
    await expectAt(page, orders);
    await link(page, 'To the draft').click();
    await expectAt(page, draft);
    const back = () => page.evaluate(() => history.back());
    for (const leave of [() => link(page, prices).click(), back]) {
      await Promise.all([page.waitForEvent('dialog').then((one) => one.dismiss()), leave()]);
      await expectAt(page, draft);
    }
    await Promise.all([page.waitForEvent('dialog').then((one) => one.accept()), back()]);
    await expectAt(page, orders);
  });

  test(`${app}'s dialog in <body> is styled, and the shell is not`, async ({ page }) => {
    await startSignedIn(page, 'newhire', `${base}/orders`);
    await page.getByRole('button', { name: 'Open', exact: true }).click();
    await expect(page.getByRole('dialog')).toHaveCSS('position', 'fixed');
    await expect(page.getByRole('dialog')).toHaveCSS('word-spacing', '7px');
    await expect(link(page, 'To the end')).toHaveCSS('word-spacing', '7px');
    await expect(link(page, 'Status')).toHaveCSS('word-spacing', '0px');
  });
}
