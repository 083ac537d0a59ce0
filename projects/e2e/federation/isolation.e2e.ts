import type { Page } from '@playwright/test';
import { expect, expectAccessible, mainMenu, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import type { StaticHost } from '../support/static-host.ts';
import { FAULTS, plant, serve } from './faults.ts';
import { heading, markPage, test } from './federated-test.ts';

/** Lets the shell's time limit run out, once the host has a request that it will not answer. */
async function skipTheWait(page: Page, { requests, misbehaviour }: StaticHost) {
  await expect.poll(() => requests.some((path) => misbehaviour!.on.test(path))).toBe(true);
  await page.clock.fastForward(8000);
}

test.beforeEach(({ consoleErrors }) => consoleErrors.allow(/./));

for (const [fault, cause, message] of FAULTS) {
  test(`a remote whose ${fault} says so, spares the rest, and recovers on Retry`, async ({
    page,
    hosts,
  }) => {
    await cause(hosts.probe);
    const hangs = hosts.probe.misbehaviour?.kind === 'hangs';
    if (hangs) await page.clock.install();
    await startSignedIn(page, 'newhire', '/probe?keep=this#too');
    await expect(mainMenu(page).getByRole('link', { name: 'Twin' })).toBeVisible();
    if (hangs) await skipTheWait(page, hosts.probe);
    await expect(page.getByRole('alert')).toHaveText(message);
    await expect(page).toHaveURL('/probe?keep=this#too');
    const expectNoReload = await markPage(page);

    await hosts.probe.recover(new RemoteBuild('probe').files);
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(heading(page)).toHaveText('Probe edition-one');
    await expect(page).toHaveURL('/probe?keep=this#too');
    await mainMenu(page).getByRole('link', { name: 'Twin' }).click();
    await expect(heading(page)).toHaveText(/^Twin of/);
    await expectNoReload();
  });
}

for (const kind of ['answers 404', 'answers HTML', 'hangs'] as const) {
  test(`a lazy chunk whose host ${kind} fails alone, and recovers on Retry`, async ({
    page,
    hosts,
  }) => {
    if (kind === 'hangs') await page.clock.install();
    await startSignedIn(page, 'newhire', '/probe');
    await expect(heading(page)).toHaveText('Probe edition-one');
    const expectNoReload = await markPage(page);

    hosts.probe.misbehaviour = { kind, on: /\.js$/ };
    hosts.probe.requests.length = 0;
    await mainMenu(page).getByRole('link', { name: 'Probe lazy' }).click();
    if (kind === 'hangs') await skipTheWait(page, hosts.probe);
    await expect(heading(page)).toHaveText('Probe could not be loaded');

    await hosts.probe.recover(hosts.probe.files);
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(heading(page)).toHaveText('Lazy edition-one');
    await expectNoReload();
  });
}

test('the menu leads away from a crashed screen, and the status page names the error', async ({
  page,
  hosts,
}) => {
  plant('in-template')(hosts.probe);
  const logged = page.waitForEvent('console', (message) => message.text().includes('Planted'));
  await startSignedIn(page, 'newhire', '/probe');
  await expect(heading(page)).toHaveText('Probe could not be shown');
  expect((await logged).text(), 'a stack').toContain(`${hosts.probe.url}/routes.`);
  await expectAccessible(page);

  await mainMenu(page).getByRole('link', { name: 'Twin' }).click();
  await expect(heading(page)).toHaveText(/^Twin of/);
  await mainMenu(page).getByRole('link', { name: 'Status' }).click();

  const [probe, twin] = ['probe', 'twin'].map((name) => page.getByRole('article', { name }));
  await expect(probe).toContainText(/Failed.*Planted fault !in-template/);
  await expect(twin).toContainText(
    new RegExp(`Loaded.*${new RemoteBuild('twin').manifest.version}.*Roles\\s*\\*.*\\d+ ms.*None`),
  );
  await expectAccessible(page);
});

test("a bad manifest is refused with the remote's name and the field, and the others go on", async ({
  page,
  hosts,
}) => {
  serve((build) => build.with({ requiredRoles: [] }))(hosts.probe);
  await startSignedIn(page, 'newhire', '/probe');

  await expect(page.getByRole('alert')).toHaveText(
    'probe: remote.manifest.json: "requiredRoles" is empty. List a role, or "*" for anyone signed in.',
  );
  await expect(mainMenu(page).getByRole('link')).toHaveText([
    'Twin',
    'Profile',
    'Status (1 unavailable)',
  ]);
  expect(hosts.probe.requests.filter((path) => path !== 'remote.manifest.json')).toEqual([]);
  await page.goto('/elsewhere');
  await expect(heading(page)).toHaveText('Page not found');

  await page.goBack();
  await expect(heading(page)).toHaveText('probe could not be loaded');
  await hosts.probe.recover(new RemoteBuild('probe').files);
  await page.reload();
  await expect(heading(page)).toHaveText('Probe edition-one');
});
