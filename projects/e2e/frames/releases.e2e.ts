import type { Page } from '@playwright/test';
import {
  expect,
  mainMenu,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { EchoApi } from './echo-api.ts';
import { deployToken, deskFiles, FIXTURE, publishFrame } from './framed-build.ts';
import { appIn, expectAppAt } from './frames-test.ts';

/** The page, a chunk and a file of words: none has a hash in its name. */
async function expectEdition(page: Page, edition: string) {
  await expectAppAt(page, '/');
  await appIn(page).getByRole('button', { name: 'Load more' }).click();
  await expect(appIn(page).getByRole('status')).toHaveText(`${edition} ${edition} ${edition}`);
}

test('a build folder reaches the menu in two commands, and each tab keeps its version', async ({
  page,
  context,
  startServer,
  newPerson,
  consoleErrors,
}) => {
  const server = await startServer({ config: { updateCheckSeconds: 3600 } });
  const [desk, out] = [`${server.url}/desk`, test.info().outputPath('desk')];
  const token = await deployToken(server);
  await server.command(['remote', 'pack', FIXTURE, '--name', 'desk', '--roles', '*', '--out', out]);
  await server.command(['remote', 'publish', out], token);
  await startSignedIn(page, 'clerk', `${server.url}/status`);
  await mainMenu(page).getByRole('link', { name: 'Desk' }).click();
  await expectAppAt(page, '/');

  await test.step('a canary reaches its role, and not a tab that was open', async () => {
    const files = deskFiles('edition-one', 'edition-two');
    await publishFrame(
      server,
      { name: 'desk', version: '2' },
      { files, flags: ['--roles', 'clerk'] },
    );
    const [later, cashier] = [await context.newPage(), await newPerson()];
    await later.goto(desk);
    await startSignedIn(cashier, 'cashier', desk);
    await expectEdition(later, 'edition-two');
    await expectEdition(cashier, 'edition-one');
    await expectEdition(page, 'edition-one');
    await later.close();
  });

  await test.step('a release that throws at the start says so, and Retry finds the rollback', async () => {
    consoleErrors.allow(/Broken build/);
    const files = new Map([
      ['index.html', Buffer.from('<script>throw Error("Broken build")</script>')],
    ]);
    await publishFrame(server, { name: 'desk', version: '3' }, { files });
    const reported = page.waitForResponse(
      (response) => response.request().postData()?.includes('"crashed"') === true,
    );
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('Broken build');
    expect((await reported).request().postDataJSON()).toMatchObject({ name: 'desk', version: '3' });
    await server.command(['remote', 'rollback', 'desk'], token);
    await page.getByRole('button', { name: 'Retry' }).click();
    await expectAppAt(page, '/');
  });
});

test('work in a frame counts against idle sign-out', async ({ page, startServer }) => {
  const auth = { provider: 'built-in', idleSignOut: { afterSeconds: 600, warnSeconds: 60 } };
  const server = await startServer({ config: { auth } });
  await publishFrame(server, { name: 'desk' });
  await startSignedIn(page, 'clerk', `${server.url}/desk`);
  await expectAppAt(page, '/');

  const key = 'lemonmart.auth:/:active-at';
  const earlier = Date.now() - 300_000;
  await page.evaluate(([key, at]) => localStorage.setItem(key!, at!), [key, String(earlier)]);
  await appIn(page).getByLabel('Note').press('a');
  const activeAt = () => page.evaluate((key) => Number(localStorage.getItem(key)), key);
  await expect.poll(activeAt).toBeGreaterThan(earlier);
});

test('links open in a tab or in a frame, and one with the bridge shares the address and its API', async ({
  page,
  startServer,
}) => {
  const [host, api] = [await new StaticHost().start(), await new EchoApi().start()];
  const link = { requiredRoles: ['*'], group: 'Tools', open: 'frame' };
  const links = [
    { ...link, name: 'wiki', title: 'Wiki', url: `${host.url}/` },
    { ...link, name: 'plain', title: 'Plain', url: `${host.url}/about.html` },
    { ...link, name: 'help', title: 'Help', url: `${host.url}/about.html`, open: undefined },
    { ...link, name: 'pay', title: 'Pay', url: `${host.url}/`, requiredRoles: ['manager'] },
  ];
  const apis = { pages: { url: api.url, remotes: ['wiki'], path: '/api' } };
  const server = await startServer({ config: { links, apis } });
  host.files = deskFiles('<base', `<script src="${server.url}/frame-bridge.js"></script><base`);
  host.fallback = 'index.html';

  await startSignedIn(page, 'clerk', `${server.url}/wiki/pages/1`);
  const tools = mainMenu(page).getByRole('list', { name: 'Tools' }).getByRole('link');
  await expect(tools).toHaveText(['Wiki', 'Plain', 'Help']);
  const frame = await expectAppAt(page, '/pages/1');
  expect(await frame.evaluate(async () => (await fetch('/api/me')).json())).toMatchObject({
    user: 'clerk',
  });
  await appIn(page).getByRole('link', { name: 'Reports' }).click();
  await expect(page).toHaveURL(`${server.url}/wiki/reports/?flag&q=a+b`);

  await tools.getByText('Plain').click();
  await expect(appIn(page).getByRole('heading')).toHaveText('About the desk');
  const opening = page.context().waitForEvent('page');
  await tools.getByText('Help').click();
  await expect(await opening).toHaveURL(`${host.url}/about.html`);
  await page.goto(`${server.url}/pay`);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/access/);
  await Promise.all([host.stop(), api.stop()]);
});
