import type { APIRequestContext, Page, Route } from '@playwright/test';
import { expect, expectAccessible, SERVER_TOKENS, submitSignIn } from '../support/public-api.ts';
import { button, callApi, note, openProbe, signInToProbe, test, title } from './short-tokens.ts';
import { apiHeaders, stopClock, storedSession, TOKEN_URL } from './token-watch.ts';

const expectSignedOut = (page: Page) => expect(title(page)).toHaveText('You are signed out');

async function refreshWith(request: APIRequestContext, refresh_token: string) {
  const form = { grant_type: 'refresh_token', client_id: 'lemonmart-shell', refresh_token };
  return (await (await request.post('/oidc/token', { form })).json()).error;
}

/** Returns a check that what the browser holds now, if it were copied, can no longer be renewed. */
async function copySignIn(page: Page, request: APIRequestContext) {
  const { refreshToken } = await storedSession(page);
  const cookie = (await page.context().cookies()).map((c) => `${c.name}=${c.value}`).join('; ');
  const headers = { cookie, ...(await apiHeaders(page)) };
  return async (token = refreshToken) => {
    if (SERVER_TOKENS)
      expect((await request.post('/api/session/renew', { headers })).status()).toBe(204);
    else expect(await refreshWith(request, token)).toBe('invalid_grant');
  };
}

test('sign-out reaches every tab, ends at the provider, and leaves the next user nothing @both-modes', async ({
  page,
  request,
}) => {
  await stopClock(page);
  await signInToProbe(page);
  const other = await openProbe(page);
  const { accessToken, refreshToken = accessToken } = await storedSession(page);
  const expectEnded = await copySignIn(page, request);
  // The other tab must not need the provider, or a timer, to hear of it.
  let revocation: Route | undefined;
  await page.route(/token\/revocation|session\/sign-out$/, (route) => void (revocation = route));

  await button(page, 'Sign out').click();
  await expect.poll(() => revocation).toBeDefined();
  await expect(note(other)).toBeHidden();
  await revocation!.continue().catch(() => undefined);

  for (const tab of [page, other]) {
    await expectSignedOut(tab);
    const kept = await tab.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
    for (const secret of [accessToken, refreshToken, '/probe']) expect(kept).not.toContain(secret);
    expect(await tab.evaluate(() => 'probe' in globalThis), "the remote's state").toBe(false);
  }
  await expectAccessible(page);
  await expectEnded();

  // Without the shell's own mark, only the provider can be asking for the password.
  await page.evaluate(() => localStorage.clear());
  await button(page, 'Sign in').click();
  await submitSignIn(page, 'clerk@example.com');
  await expect(page).toHaveURL(/\/inventory/);
});

test('sign-out works when the provider is down, and the next user does not become the last', async ({
  page,
  consoleErrors,
}) => {
  const provider = /\/oidc\/|\/api\/session/;
  consoleErrors.allow(provider);
  await stopClock(page);
  await signInToProbe(page);
  await page.route(provider, (route) => route.abort());

  await button(page, 'Sign out').click();
  await expect(page.getByText('may still remember you')).toBeVisible();
  expect(await storedSession(page)).toBeNull();

  await page.unrouteAll();
  await button(page, 'Sign in').click();
  await submitSignIn(page, 'clerk@example.com');
  await expect(page.getByRole('banner')).toContainText('Demo Clerk');
});

test('a refresh in flight cannot undo a sign-out', async ({ page, context, request }) => {
  await stopClock(page);
  await signInToProbe(page);
  const other = await openProbe(page);
  const expectEnded = await copySignIn(page, request);
  const held = Promise.withResolvers<{ route: Route; json: { refresh_token: string } }>();
  await context.route(TOKEN_URL, async (route) => {
    held.resolve({ route, json: await (await route.fetch()).json() });
  });
  await stopClock(page, 3600);
  void callApi(page).catch(() => undefined);
  const { route, json } = await held.promise;
  // Signing out waits here, with the page still open, while the new tokens arrive.
  await page.route(/\.well-known|session\/sign-out$/, async (discovery) => {
    await route.fulfill({ json }).catch(() => undefined);
    await discovery.continue();
  });

  await button(page, 'Sign out').click();

  for (const tab of [page, other]) await expectSignedOut(tab);
  expect(await storedSession(page)).toBeNull();
  await expectEnded(json.refresh_token);
});

test('idle sign-out warns first, and counts activity in any tab', async ({
  page,
  startServer,
  optionsWith,
}) => {
  const idleSignOut = { afterSeconds: 600, warnSeconds: 120 };
  const server = await startServer(optionsWith({ seconds: 3600, auth: { idleSignOut } }));
  await stopClock(page);
  await signInToProbe(page, server.url);
  const busy = await openProbe(page);
  const warning = page.getByRole('alertdialog', { name: 'Are you still there?' });

  await stopClock(page, 500);
  await expect(warning).toBeVisible();
  await expectAccessible(page);
  await busy.keyboard.press('Shift');
  await expect(warning).toBeHidden();

  await stopClock(page, 1000);
  await button(page, 'Stay signed in').click();
  await expect(warning).toBeHidden();

  await stopClock(page, 1700);
  for (const tab of [page, busy]) await expectSignedOut(tab);
  const texts = await Promise.all([page, busy].map((tab) => tab.locator('main').innerText()));
  expect(texts.join()).toContain('had not been active');
});
