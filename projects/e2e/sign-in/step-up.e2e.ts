import type { Page } from '@playwright/test';
import { CLIENT_SECRET, startStrictProvider } from '#server/testing';
import { appCode } from '../../platform/server/src/testing/test-factors.ts';
import {
  expect,
  expectAccessible,
  SERVER_TOKENS,
  startSignedIn,
  submitSignIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

test('giving a role asks for a second factor, and the form is then sent once more @both-modes', async ({
  page,
  context,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 401.*\/api\/v1\/users$/);
  const server = await startServer({ config: { stepUp: { changeRoles: { acrValues: ['mfa'] } } } });
  const dialog = page.getByRole('dialog', { name: 'Confirm it is you' });
  const statuses: number[] = [];
  page.on('response', (response) => {
    const isAddition = response.request().method() === 'POST' && response.url().endsWith('/users');
    if (isAddition) statuses.push(response.status());
  });
  await startSignedIn(page, 'manager', `${server.url}/admin/users`);
  await page.getByRole('link', { name: 'Add a user' }).click();
  await page.getByLabel('First name').fill('Demo');
  await page.getByLabel('Last name').fill('Addition');
  await page.getByLabel('Email').fill('addition@example.com');
  await page.getByRole('checkbox', { name: 'Clerk' }).check();
  await button(page, 'Review').click();

  await test.step('Escape cancels, and the form says so', async () => {
    await button(page, 'Save').click();
    await expect(button(page, 'Confirm')).toBeFocused();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(page.getByText('This needs you to confirm who you are.')).toBeVisible();
  });

  await button(page, 'Save').click();
  const opening = context.waitForEvent('page');
  await button(page, 'Confirm').click();
  const popup = await opening;
  await submitSignIn(popup, 'manager@example.com');
  const key = await popup.locator('.key code').innerText();
  await popup.getByLabel('Code', { exact: true }).fill(appCode(key.replaceAll(' ', '')));
  await button(popup, 'Add the app').click();
  await button(popup, 'I have saved them').click();

  const card = page.getByRole('region', { name: 'User details' });
  await expect(card.getByRole('heading')).toHaveText('Demo Addition');
  await expect(dialog).toBeHidden();
  await expect.poll(() => popup.isClosed()).toBe(true);
  expect(statuses).toEqual([401, 401, 201]);
});

test('an outside provider is asked for a recent sign-in, by an API and by a guard', async ({
  page,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 40[14].*\/api\/v1\/remotes\/notes$/);
  await using provider = await startOutsideProvider();
  const host = await new StaticHost().start();
  host.files = new RemoteBuild('probe').files;
  const config = {
    auth: provider.auth,
    permissions: { author: ['remotes:release'] },
    stepUp: { releaseRemotes: { maxAge: 300 } },
    remoteOrigins: [host.url],
    remotes: [`${host.url}/remote.manifest.json`],
  };
  const server = await startServer({ demo: false, config });
  await page.goto(`${server.url}/probe`);
  await page.getByLabel('Note').fill('Typed');

  await test.step('as someone else, two requests ask once and are not sent again', async () => {
    let sent = 0;
    page.on('request', (request) => void (sent += Number(request.method() === 'DELETE')));
    provider.signsIn = { sub: 'other', auth_time: now() };
    const codes = page.evaluate(`Promise.all([1, 2].map(() => new Promise((resolve) =>
      probe.http.delete('/api/v1/remotes/notes').subscribe({ error: (e) => resolve(e.error.code) }))))`);
    await button(page, 'Confirm').click();
    expect([await codes, sent]).toEqual([['step-up-other-user', 'step-up-other-user'], 2]);
    await expect(page.getByLabel('Note')).toHaveValue('Typed');
  });

  await test.step('cancelled on a page load, the guard shows none of its screen', async () => {
    await page.addInitScript('window.open = () => null');
    await page.goto(`${server.url}/probe/recent`);
    await button(page, 'Cancel').click();
    await expect(page.getByText('This page needs you to confirm who you are.')).toBeVisible();
  });

  provider.signsIn = { auth_time: now() };
  await page.reload();
  await button(page, 'Confirm').click();
  await page.getByRole('link', { name: 'Open it in a new tab' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Lazy edition-one');
  await host.stop();
});

const now = () => Math.floor(Date.now() / 1000);

/** It asks nothing, and signs in whoever the test says: at first, someone who did so an hour ago. */
async function startOutsideProvider() {
  const strict = await startStrictProvider();
  const { clientSecret, storage, ...asPublicClient } = strict.auth;
  const provider = {
    auth: { ...asPublicClient, ...(SERVER_TOKENS && { clientSecret, storage }) },
    signsIn: { auth_time: now() - 3600 } as Record<string, unknown>,
    [Symbol.asyncDispose]: async () => strict.close(),
  };
  const token = strict.answers['/token']!;
  strict.answers['/token'] = (asked) => {
    asked.form.set('client_secret', CLIENT_SECRET);
    return token(asked);
  };
  strict.answers['/authorize'] = ({ query }) =>
    Response.redirect(strict.approve(new URL(`${strict.url}?${query}`), provider.signsIn));
  return provider;
}
