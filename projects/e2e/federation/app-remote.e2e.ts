import {
  expect,
  expectAccessible,
  mainMenu,
  startSignedIn,
  submitSignIn,
} from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { handWritten, heading, markPage, test } from './federated-test.ts';

test('an app remote shares the history, the token and events, and is asked before it is left', async ({
  page,
  hosts,
}) => {
  hosts.twin.files = handWritten('notes');
  const widgets = [{ name: 'count', slot: 'toolbar', title: 'Saved notes' }];
  hosts.probe.files = new RemoteBuild('probe').with({ widgets }).files;
  await startSignedIn(page, 'newhire', '/notes');
  await expect(page).toHaveTitle('All notes · LemonMart');
  const widget = page.getByRole('banner').getByRole('group', { name: 'Saved notes' });
  await expect(widget).toHaveText('0 saved');
  const expectNoReload = await markPage(page);

  await page.getByRole('link', { name: 'First note' }).click();
  await expect(page).toHaveTitle('One note · LemonMart');
  await page.getByLabel('Text').fill('unsaved');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.evaluate(() => history.back());
  await asked;
  await expect(page).toHaveURL('/notes/1?tab=a');

  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('The API answered 200.')).toBeVisible();
  await expect(widget).toHaveText('1 saved');
  await page.goBack();
  await expect(heading(page)).toHaveText('Notes at /notes');
  await page.goForward();
  await expect(heading(page)).toHaveText('Notes at /notes/1?tab=a');
  await expectNoReload();

  await page.getByLabel('Text').fill('unsaved');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('A note is not saved.');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Sign out anyway' }).click();
  await expect(page).toHaveURL(/\/auth\/signed-out/);
});

test('a public remote is open to a visitor, who gets nothing of the others until they sign in', async ({
  page,
  hosts,
  consoleErrors,
}) => {
  consoleErrors.allow(/401.*api\/v1\/me/);
  const greeting = { name: 'greeting', slot: 'toolbar', title: 'Greeting' };
  hosts.twin.files = handWritten('notes', {
    requiredRoles: undefined,
    public: true,
    widgets: [greeting],
  });
  const widgets = [{ name: 'count', slot: 'toolbar', title: 'Saved notes' }];
  hosts.probe.files = new RemoteBuild('probe').with({ widgets }).files;
  await page.goto('/notes/7');

  await expect(heading(page)).toHaveText('Notes at /notes/7');
  await expect(page.getByRole('banner')).toContainText('Notes greets a visitor');
  await expect(mainMenu(page).getByRole('link')).toHaveText(['Notes']);
  const sent = page.waitForRequest('**/api/v1/me');
  await page.getByRole('button', { name: 'Save' }).click();
  expect((await sent).headers()['authorization']).toBeUndefined();
  expect(hosts.probe.requests).toEqual(['remote.manifest.json']);

  await page.getByRole('button', { name: 'Sign in' }).click();
  await submitSignIn(page, 'newhire@example.com');
  await expect(heading(page)).toHaveText('Notes at /notes/7');
  await expect(page.getByRole('banner')).toContainText('0 saved');
});
