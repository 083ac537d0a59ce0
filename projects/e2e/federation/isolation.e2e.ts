import type { Page } from '@playwright/test';
import { expect, expectAccessible, mainMenu, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import type { Misbehaviour, StaticHost } from '../support/static-host.ts';
import { heading, markPage, test } from './federated-test.ts';

const misbehave = (kind: Misbehaviour, on: RegExp) => (host: StaticHost) =>
  (host.misbehaviour = { kind, on });
const serve = (change: (build: RemoteBuild) => RemoteBuild) => (host: StaticHost) =>
  (host.files = change(new RemoteBuild('probe')).files);
const plant = (marker: string) => serve((build) => build.rebuild(`"${marker}"`, `"!${marker}"`));
const needs = (name: string, range: string) =>
  serve((build) => build.with({ shared: { ...build.manifest.shared, [name]: range } }));

const FAULTS: [string, (host: StaticHost) => unknown, RegExp][] = [
  ['host is down', (host) => host.stop(), /could not be reached/],
  ['host hangs', misbehave('hangs', /./), /manifest.json did not answer within 8 seconds/],
  ['host answers 404', misbehave('answers 404', /./), /manifest.json answered with status 404/],
  ['host answers HTML', misbehave('answers HTML', /./), /This is a web page, not JSON/],
  ['scripts hang', misbehave('hangs', /\.js$/), /\.js did not answer within 8 seconds/],
  ['scripts answer 404', misbehave('answers 404', /\.js$/), /\.js answered with status 404/],
  ['scripts answer HTML', misbehave('answers HTML', /\.js$/), /\.js is a web page/],
  [
    'entry has a syntax error',
    serve((build) => build.rebuild('.deliver(', '.deliver((')),
    /SyntaxError/,
  ],
  [
    'chunk has a syntax error',
    serve((build) => build.rebuild('"at-load"', '"at-load"(')),
    /failed to run. It may have a syntax error/,
  ],
  ['code throws at load', plant('at-load'), /Planted fault !at-load/],
  ['screen throws as it is made', plant('in-constructor'), /Planted fault !in-constructor/],
  ['screen throws in its first render', plant('in-template'), /Planted fault !in-template/],
  [
    'entry lacks ./routes',
    serve((build) => build.rebuild('"./routes"', '"./other"')),
    /"\.\/routes" does not exist/,
  ],
  [
    'manifest needs another Angular major',
    needs('@angular/core', '^23.0.0'),
    /needs @angular\/core \^23.0.0, and this shell has 22\./,
  ],
  [
    'manifest needs another auth major',
    needs('@lemonmart/auth', '^2.0.0'),
    /needs @lemonmart\/auth \^2.0.0, and this shell has 1\./,
  ],
  [
    'code needs another auth major than its manifest admits',
    serve((build) => build.rebuild('"@lemonmart/auth",!1,[1,1,', '"@lemonmart/auth",!1,[1,2,')),
    /Unsatisfied version 1\..*shared singleton module @lemonmart\/auth/,
  ],
];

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
