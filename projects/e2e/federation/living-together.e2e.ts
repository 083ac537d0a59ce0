import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { heading, lookForReleases, markPage, test } from './federated-test.ts';

test("a remote's images and styles work inside the shell and stay inside the remote", async ({
  page,
  hosts,
}) => {
  await startSignedIn(page, 'newhire', '/probe');

  await expect(page.getByRole('img', { name: 'From the public folder' })).toHaveJSProperty(
    'naturalWidth',
    12,
  );
  await expect(page.locator('.component-image')).toHaveCSS('background-image', /data:image\/svg/);
  await expect(page.locator('.global-image')).toHaveCSS(
    'background-image',
    new RegExp(hosts.probe.url),
  );
  await expect(heading(page)).toHaveCSS('letter-spacing', '3px');
  await expect(heading(page)).toHaveCSS('--probe', 'set');

  const link = mainMenu(page).getByRole('link', { name: 'Twin' });
  await expect(link).toHaveCSS('letter-spacing', 'normal');
  await expect(link).toHaveCSS('--probe', '');
  await link.click();
  await expect(heading(page)).toHaveText(/^Twin of/);
  await expect(heading(page)).toHaveCSS('letter-spacing', 'normal');
});

test('ordinary Angular code works in a remote: root services, dialogs, modules and libraries', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/twin');
  await expect(page.getByText('Its root service is of twin.')).toBeVisible();
  const sent = page.waitForRequest('**/api/v1/me');
  await page.evaluate(() => {
    history.pushState(null, '', '/probe/ordinary');
    dispatchEvent(new PopStateEvent('popstate'));
  });
  await expect(heading(page)).toHaveText('probe is initialized');
  expect((await sent).headers()['authorization']).toMatch(/^Bearer /);

  const button = page.getByRole('button', { name: 'Open a dialog' });
  await expect(button).toHaveCSS('word-spacing', '7px');
  await button.click();
  const inDialog = page.getByRole('dialog').getByRole('heading');
  await expect(inDialog).toHaveText('Dialog: probe is initialized, as probe knows');
  await expect(inDialog).toHaveCSS('letter-spacing', '3px');
  await expect(inDialog).toHaveCSS('--probe', 'set');
  // The remote's rule for `body` must not paint over the whole page.
  await expect(page.locator('.cdk-overlay-container')).toHaveCSS(
    'background-color',
    'rgba(0, 0, 0, 0)',
  );
});

test("a menu item's roles guard its path, however it is reached", async ({ page, newPerson }) => {
  await startSignedIn(page, 'clerk', '/probe');
  await expect(mainMenu(page).getByRole('link', { name: /^Probe/ })).toHaveText([
    'Probe home',
    'Probe lazy',
  ]);
  for (const path of ['/probe/secret', '/probe/secret;a=1', '/probe/%73ecret', '/probe/shortcut']) {
    await page.goto(path);
    await expect(heading(page), path).toHaveText('No access');
  }

  const manager = await newPerson();
  await startSignedIn(manager, 'manager', '/probe/shortcut');
  await expect(heading(manager)).toHaveText('Lazy edition-one');
});

test('a tab that is open during a release keeps its work and its lazy chunks, and offers a reload', async ({
  page,
  hosts,
}) => {
  await startSignedIn(page, 'newhire', '/probe');
  await page.getByLabel('Note').fill('half typed');
  const expectNoReload = await markPage(page);

  const next = new RemoteBuild('probe')
    .rebuild('Lazy edition-one', 'Lazy edition-two')
    .with({ version: '2.0.0' });
  hosts.probe.files = new Map([...hosts.probe.files, ...next.files]);
  await lookForReleases(page);
  await expect(page.getByText('A new version of Probe is out.')).toBeVisible();
  await expect(page.getByLabel('Note')).toHaveValue('half typed');
  await mainMenu(page).getByRole('link', { name: 'Probe lazy' }).click();
  await expect(heading(page)).toHaveText('Lazy edition-one');
  await expectNoReload();

  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(heading(page)).toHaveText('Lazy edition-two');
});

test('a release of a remote that the tab has not opened arrives with no reload', async ({
  page,
  hosts,
}) => {
  await startSignedIn(page, 'newhire', '/twin');
  await expect(mainMenu(page).getByRole('link', { name: 'Probe home' })).toBeVisible();
  const expectNoReload = await markPage(page);

  const nav = [{ label: 'Probe, renamed', path: 'lazy' }];
  hosts.probe.files = new RemoteBuild('probe')
    .rebuild('Lazy edition-one', 'Lazy edition-two')
    .with({ nav }).files;
  await lookForReleases(page);

  await mainMenu(page).getByRole('link', { name: 'Probe, renamed' }).click();
  await expect(heading(page)).toHaveText('Lazy edition-two');
  await expect(page.getByRole('button', { name: 'Reload' })).toHaveCount(0);
  await expectNoReload();
});
