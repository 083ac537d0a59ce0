import type { Page } from '@playwright/test';
import { expect, mainMenu, signIn, test } from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { buildBoard, buildLegacy, buildNotes } from './app-remotes.ts';
import { expectImage, heading, link, watchLeftovers } from './page-probes.ts';
import { filesIn, publish } from './publish.ts';

const built: Record<string, string> = {};

const open = (page: Page, name: string) => mainMenu(page).getByRole('link', { name }).click();

test.beforeAll(async ({ server }) => {
  test.setTimeout(test.info().project.timeout);
  built.notes = await buildNotes();
  built.legacy = await buildLegacy();
  built.board = await buildBoard();
  publish(server, ...Object.values(built));
});

test.beforeEach(({ consoleErrors }) => {
  // Notes makes one request with no token, to show that it can.
  consoleErrors.allow(/401.*\/api\/v1\/me$/);
});

test('Angular 22, Angular 19 and React share one page and one sign-in', async ({ page }) => {
  await signIn(page, 'manager', '/notes');
  await page.evaluate(() => Object.assign(globalThis, { samePage: true }));

  // The second round is on a page that zone.js has patched.
  for (const round of [1, 2]) {
    await expect(heading(page)).toHaveText('Notes on Angular 22');
    for (const text of [
      'Signed in as Demo Manager',
      'For managers',
      'The API knows manager@example.com',
      'Without a token: 401',
      'The worker says 42',
    ]) {
      await expect(page.getByText(text)).toBeVisible();
    }
    await expectImage(page.getByAltText('From the public folder'));
    await expectImage(page.locator('.marked'));
    await expect(link(page, 'Note 7')).toHaveCSS('letter-spacing', '3px');
    await expect(link(page, 'Board')).not.toHaveCSS('letter-spacing', '3px');
    await page.screenshot({ path: test.info().outputPath(`notes-${round}.png`) });

    const request = page.waitForRequest((one) => one.headers()['x-app'] === 'legacy');
    await open(page, 'Legacy');
    await expect(heading(page)).toHaveText('Legacy on Angular 19');
    expect((await request).headers()['authorization']).toMatch(/^Bearer /);
    for (const text of [
      'The effect loaded manager@example.com',
      'For managers',
      'The timer rang',
      'The animation ended',
    ]) {
      await expect(page.getByText(text)).toBeVisible();
    }
    await expectImage(page.getByAltText('From the assets folder'));
    await page.getByRole('button', { name: 'Archive' }).click();
    const question = page.getByRole('dialog').getByText('Archive it, Demo Manager?');
    await expect(question).toHaveCSS('font-style', 'italic');
    await page.screenshot({
      path: test.info().outputPath(`legacy-${round}.png`),
      animations: 'disabled',
    });
    await page.getByRole('button', { name: 'Yes' }).click();
    await expect(page.getByText('Answered yes')).toBeVisible();

    await open(page, 'Board');
    await expect(heading(page)).toHaveText('Board on React 19');
    await expect(page.getByText('The API knows manager@example.com')).toBeVisible();
    await expectImage(page.getByAltText('Imported'));
    await expectImage(page.locator('.marked'));
    await page.getByRole('button', { name: 'Open the card' }).click();
    await expect(page.getByText('A lazy card')).toHaveCSS('letter-spacing', '5px');
    await page.screenshot({ path: test.info().outputPath(`board-${round}.png`) });

    await mainMenu(page).locator('a[href^="/inventory"]').first().click();
    await expect(page.locator('[data-remote="inventory"] tbody tr').first()).toBeVisible();
    await open(page, 'Notes');
  }
  expect(await page.evaluate(() => 'samePage' in globalThis)).toBe(true);
});

const ANGULAR_APPS = [
  {
    name: 'Notes',
    home: { url: '/notes/list', heading: 'Notes on Angular 22', title: /^All notes · / },
    deep: { url: '/notes/note/7?tab=a%26b', heading: 'Note 7, tab a&b', title: /^A note · / },
    links: { home: 'All notes', deep: 'Note 7' },
    guarded: '/notes/secret?x=1',
  },
  {
    name: 'Legacy',
    home: { url: '/legacy', heading: 'Legacy on Angular 19', title: /^Legacy home · / },
    deep: {
      url: '/legacy/reports?year=2024',
      heading: 'Figures of 2024 for manager@example.com',
      title: /^Figures · /,
    },
    links: { home: 'Start', deep: 'Yearly figures' },
    guarded: '/legacy/reports?x=1',
  },
];

async function expectAt(page: Page, screen) {
  await expect(heading(page)).toHaveText(screen.heading);
  await expect(page).toHaveURL(screen.url);
  await expect(page).toHaveTitle(screen.title);
}

const BOARD = { url: '/board', heading: 'Board on React 19', title: /^Board · / };

for (const { name, home, deep, links, guarded } of ANGULAR_APPS) {
  test(`${name}: deep links, reload, Back and Forward keep URL, screen and title together`, async ({
    page,
  }) => {
    await signIn(page, 'manager', deep.url);
    await expectAt(page, deep);
    await page.reload();
    await expectAt(page, deep);
    await expect(link(page, links.deep)).toHaveAttribute('href', deep.url);

    await open(page, 'Board');
    await expectAt(page, BOARD);
    await open(page, name);
    await expectAt(page, home);
    await link(page, links.deep).click();
    await expectAt(page, deep);
    await open(page, name);
    await expectAt(page, home);

    for (const screen of [deep, home, BOARD, deep]) {
      await page.goBack();
      await expectAt(page, screen);
    }
    for (const screen of [BOARD, home, deep, home]) {
      await page.goForward();
      await expectAt(page, screen);
    }
  });

  test(`${name}: a leave guard is asked once, whichever way the user leaves`, async ({ page }) => {
    await signIn(page, 'manager', home.url);
    await link(page, links.deep).click();
    await page.getByLabel('Text').fill('unsaved');
    let [asked, leave] = [0, false];
    page.on('dialog', (dialog) => (asked++, leave ? dialog.accept() : dialog.dismiss()));

    const ways = [
      () => link(page, links.home).click(),
      () => open(page, 'Board'),
      () => page.evaluate(() => history.back()),
      () => open(page, name),
    ];
    for (const [before, go] of ways.entries()) {
      await go();
      await expect.poll(() => asked).toBe(before + 1);
      await expectAt(page, deep);
      await expect(page.getByLabel('Text')).toHaveValue('unsaved');
    }
    leave = true;
    await open(page, 'Board');
    await expectAt(page, BOARD);
    expect(asked).toBe(ways.length + 1);
  });

  test(`${name}: a role guard refuses at the address that was asked for`, async ({ page }) => {
    await signIn(page, 'clerk', guarded);
    await expect(heading(page)).toHaveText('No access');
    await expect(page).toHaveURL(guarded);
    await link(page, links.home).click();
    await expectAt(page, home);
    await expect(page.getByText('For managers')).toHaveCount(0);
  });
}

test('unmounting leaves no listener, timer, style or overlay, even with a dialog open', async ({
  page,
}) => {
  const leftovers = await watchLeftovers(page);
  await signIn(page, 'manager', '/board');
  await expect(page.getByText('The API knows manager@example.com')).toBeVisible();
  const before = await leftovers();

  await open(page, 'Notes');
  await expect(page.getByText('The worker says 42')).toBeVisible();
  await page.goBack();
  await expectAt(page, BOARD);
  await expect.poll(leftovers).toEqual(before);

  await open(page, 'Legacy');
  await page.getByRole('button', { name: 'Archive' }).click();
  await expect(page.getByRole('button', { name: 'Yes' })).toBeFocused();
  expect(await leftovers()).not.toEqual(before);
  await page.goBack();
  await expectAt(page, BOARD);
  await expect.poll(leftovers).toEqual(before);
});

test("a user without the role fetches none of an app's code", async ({ page }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await signIn(page, 'cashier', '/legacy');

  await expect(heading(page)).toHaveText(/access/i);
  await expect(link(page, 'Legacy')).toHaveCount(0);
  expect(requests.filter((url) => url.includes('/remotes/legacy/'))).toEqual([]);
});

test('from a static host, a changed chunk is refused, and Retry opens it once mended', async ({
  page,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/integrity|ChunkLoadError|Loading .* failed/);
  const host = await new StaticHost().start();
  try {
    host.files = filesIn(built.notes);
    const [chunk, bytes] = [...host.files].find(([, one]) => one.includes('app-note"'))!;
    host.files.set(chunk, Buffer.from(`globalThis.tampered = true; ${bytes}`));
    const remotes = [`${host.url}/remote.manifest.json`];
    const config = { remoteOrigins: [host.url], remotes, csp: { 'worker-src': ['blob:'] } };
    const { url } = await startServer({ config });

    await signIn(page, 'manager', `${url}/notes`);
    await expect(page.getByText('The worker says 42')).toBeVisible();
    await expectImage(page.locator('.marked'));
    await link(page, 'Note 7').click();
    await expect(page.getByText(/does not have the hash/)).toBeVisible();
    expect(await page.evaluate(() => 'tampered' in globalThis)).toBe(false);

    await host.recover(filesIn(built.notes));
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(heading(page)).toHaveText('Note 7, tab a&b');
  } finally {
    await page.close();
    await host.stop();
  }
});
