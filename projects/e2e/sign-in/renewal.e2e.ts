import type { Page, Route } from '@playwright/test';
import { apiAs } from '../pos/till-page.ts';
import { expect, mainMenu, SERVER_TOKENS, signIn } from '../support/public-api.ts';
import { callApi, note, openProbe, signInToProbe, statusOf, test, title } from './short-tokens.ts';
import {
  clearProviderCookies,
  credentialOf,
  stopClock,
  storedSession,
  TOKEN_URL,
  watchRefreshes,
} from './token-watch.ts';

// These mostly wait for tokens to expire, and would be the last to end if they took turns.
test.describe.configure({ mode: 'parallel' });

/** Like the browser's "Duplicate tab", a window that a page opens starts with its sessionStorage. */
async function duplicate(page: Page) {
  const opened = page.waitForEvent('popup');
  await page.evaluate(() => void open(location.href));
  await expect(note(await opened)).toBeVisible();
  return opened;
}

for (const storage of SERVER_TOKENS ? ['server'] : ['shared', 'tab']) {
  test(`five tabs, one a duplicate, last ten lifetimes on ${storage} storage and reuse no token`, async ({
    page,
    context,
    startServer,
    optionsWith,
    consoleErrors,
  }) => {
    // So short a token may expire on its way, which the retry makes good.
    consoleErrors.allow(/401.*\/api\//);
    const server = await startServer(optionsWith({ seconds: 3, auth: { storage } }));
    const refreshes = watchRefreshes(context);
    await signInToProbe(page, server.url);
    const tabs = [page, await duplicate(page)];
    while (tabs.length < 5) tabs.push(await openProbe(page));

    const expiryOf = async () => {
      if (SERVER_TOKENS) return (await storedSession(page)).receivedAt / 1000 + 3;
      const token = await page.evaluate<string>('probe.auth.accessToken()');
      return JSON.parse(Buffer.from(token.split('.')[1]!, 'base64url').toString()).exp;
    };
    const tenLifetimesOn = (await expiryOf()) + 10 * 3;
    await expect
      .poll(
        async () => {
          await Promise.all(tabs.map((tab) => callApi(tab)));
          return expiryOf();
        },
        { timeout: 80_000, intervals: [700] },
      )
      .toBeGreaterThanOrEqual(tenLifetimesOn);

    for (const tab of tabs) {
      expect([await statusOf(tab), await callApi(tab)]).toEqual(['signed-in', [200]]);
    }
    expect(new Set(refreshes.sent).size).toBe(refreshes.sent.length);
    expect([...new Set(refreshes.statuses)]).toEqual([200]);
  });
}

test('twenty 401s cause one refresh and one retry each; a 403 or a 500 causes none @both-modes', async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/(401|403|500).*\/api\//);
  await stopClock(page);
  await signInToProbe(page);
  const refreshes = watchRefreshes(context);
  const stale = (await storedSession(page)).accessToken;
  let requests = 0;
  await page.route('**/api/v1/products?*', (route) => {
    requests++;
    const refused = credentialOf(route.request()) === stale;
    return refused ? route.fulfill({ status: 401 }) : route.continue();
  });

  expect(await callApi(page, { count: 20 })).toEqual(Array(20).fill(200));
  expect([requests, refreshes.sent.length]).toEqual([40, 1]);

  await page.route('**/api/v1/categories?*', (route) => route.fulfill({ status: 500 }));
  expect(await callApi(page, { path: '/sales' })).toEqual([403]);
  expect(await callApi(page, { path: '/categories' })).toEqual([500]);
  expect([await statusOf(page), refreshes.sent.length]).toEqual(['signed-in', 1]);
});

test("after sleep or a reload an expired token is renewed before any request, without the provider's cookies @both-modes", async ({
  page,
  context,
}) => {
  await stopClock(page);
  await signInToProbe(page);
  await clearProviderCookies(context);
  const sent: string[] = [];
  page.on('request', (request) => {
    if (request.url().includes('/api/v1/')) sent.push(credentialOf(request) ?? '');
  });

  for (const [hours, reload] of [
    [1, false],
    [2, true],
  ] as const) {
    const { accessToken } = await storedSession(page);
    await stopClock(page, hours * 3600);
    sent.length = 0;
    if (reload) await page.reload();
    await expect(note(page)).toBeVisible();
    expect(await callApi(page)).toEqual([200]);
    expect(sent).not.toContain(accessToken);
  }
  expect(page.frames()).toHaveLength(1);
});

test('an outage of the provider fails a write for good, keeps the sign-in, and is retried', async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/\/oidc\/token|\/session\/renew/);
  await context.clock.install();
  await signInToProbe(page);
  const writes: string[] = [];
  page.on(
    'request',
    (request) => request.url().includes('/api/v1/') && writes.push(request.method()),
  );
  let hanging = false;
  const faults = [
    (route: Route) => route.abort(),
    (route: Route) => route.fulfill({ status: 503, json: { error: 'invalid_grant' } }),
    () => void (hanging = true),
  ];
  await page.route(TOKEN_URL, (route) => (faults.shift() ?? (() => route.continue()))(route));
  const before = await storedSession(page);

  await context.clock.setSystemTime(Date.now() + 60_000);
  expect(await callApi(page, { count: 3, method: 'POST', path: '/sales' })).toEqual([0, 0, 0]);
  await expect.poll(() => hanging).toBe(true);
  expect(await statusOf(page)).toBe('signed-in');
  // Past the time limit of the request that hangs, and then past the pause that follows it.
  await context.clock.fastForward(21_000);
  await context.clock.fastForward(5000);

  await expect
    .poll(async () => (await storedSession(page)).accessToken)
    .not.toBe(before.accessToken);
  expect(await callApi(page)).toEqual([200]);
  expect(writes).not.toContain('POST');
});

test('a reload while the provider rotates the token leaves the user signed in', async ({
  page,
}) => {
  await stopClock(page);
  await signInToProbe(page);
  const { accessToken } = await storedSession(page);
  const rotated = Promise.withResolvers<number>();
  // The provider gets the request, and the page never gets the reply.
  await page.route(TOKEN_URL, async (route) => rotated.resolve((await route.fetch()).status()), {
    times: 1,
  });
  await stopClock(page, 3600);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  expect(await rotated.promise).toBe(200);

  await page.reload();

  await expect(note(page)).toBeVisible();
  expect(await callApi(page)).toEqual([200]);
  expect((await storedSession(page)).accessToken).not.toBe(accessToken);
});

test('a clock that is a day fast or an hour slow works, and ten-second tokens cause no storm', async ({
  newPerson,
}) => {
  const live = async (minutes: number) => {
    const page = await newPerson();
    await page.context().clock.setSystemTime(Date.now() + minutes * 60_000);
    const refreshes = watchRefreshes(page.context());
    const began = Date.now();
    await signInToProbe(page);
    await expect.poll(() => refreshes.statuses.length, { timeout: 40_000 }).toBeGreaterThan(0);
    expect(await callApi(page, { count: 5 })).toEqual(Array(5).fill(200));
    // A slow machine only widens this allowance of one refresh in seven seconds.
    expect(refreshes.sent.length).toBeLessThanOrEqual((Date.now() - began) / 7000);
  };
  await Promise.all([live(-60), live(24 * 60)]);
});

test('a change of roles reaches the menu, the directives and the open route with no reload', async ({
  page,
  server,
}) => {
  let hours = 0;
  const grant = async (roles: string[]) => {
    const manager = await apiAs(server.url, 'manager');
    const { body: person } = await manager.get('/users/demo-newhire');
    expect((await manager.put('/users/demo-newhire', { ...person, roles })).status).toBe(200);
    await stopClock(page, ++hours * 3600);
    await page.evaluate(() => dispatchEvent(new Event('focus')));
  };
  await stopClock(page);
  await signIn(page, 'newhire', '/probe');
  await note(page).fill('still here');
  await expect(page.getByText('For clerks')).toBeHidden();

  await grant(['clerk', 'manager']);
  await expect(page.getByText('For clerks')).toBeVisible();
  await expect(note(page)).toHaveValue('still here');
  await mainMenu(page).getByRole('link', { name: 'Probe secret' }).click();
  await expect(title(page)).toHaveText('Lazy edition-one');

  await grant([]);
  await expect(title(page)).toHaveText(/access/i);
  await expect(mainMenu(page).getByRole('link', { name: 'Probe secret' })).toBeHidden();
  await expect(page).toHaveURL('/probe/secret');
  // Only the first screen defines `probe`, so a reload would have lost it.
  expect(await statusOf(page)).toBe('signed-in');
});
