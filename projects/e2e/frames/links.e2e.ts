import { join } from 'node:path';
import { OAuth2Server } from 'oauth2-mock-server';
import { filesIn } from '../frameworks/publish.ts';
import {
  expect,
  mainMenu,
  ROOT,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { EchoApi } from './echo-api.ts';
import { deskFiles } from './framed-build.ts';
import { appIn, expectAppAt } from './frames-test.ts';

const withBridge = (portal: string) =>
  deskFiles('<base', `<script src="${portal}/frame-bridge.js"></script><base`);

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
  host.files = withBridge(server.url);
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

test('links work in a folder of a static host, and only five apps are kept alive', async ({
  page,
}) => {
  const provider = new OAuth2Server();
  await provider.issuer.keys.generate('RS256');
  await provider.start(0, '127.0.0.1');
  const [portal, host] = [await new StaticHost().start(), await new StaticHost().start()];
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const link = { url: host.url, requiredRoles: ['*'], open: 'frame', keepAlive: true };
  const config = {
    auth: { provider: 'oidc', issuer: provider.issuer.url, clientId: 'portal' },
    links: names.map((name) => ({ ...link, name, title: `App ${name}` })),
    csp: {},
  };
  const files = filesIn(join(ROOT, 'dist/shell'));
  const index = String(files.get('index.html')).replace('<base href="/"', '<base href="/portal/"');
  files
    .set('index.html', Buffer.from(index))
    .set('shell.config.json', Buffer.from(JSON.stringify(config)));
  portal.files = new Map([...files].map(([name, bytes]) => [`portal/${name}`, bytes]));
  portal.fallback = 'portal/index.html';
  host.files = withBridge(`${portal.url}/portal`);
  host.fallback = 'index.html';
  const open = async (name: string) => {
    await mainMenu(page)
      .getByRole('link', { name: `App ${name}` })
      .click();
    await expect(appIn(page).owner()).toHaveAttribute('title', `App ${name}`);
    await expectAppAt(page, '/');
    return appIn(page).getByLabel('Note');
  };

  await page.goto(`${portal.url}/portal/a/pages/1`);
  await expectAppAt(page, '/pages/1');
  await appIn(page).getByRole('link', { name: 'Lemon' }).click();
  await expect(page).toHaveURL(`${portal.url}/portal/a/wiki/Lemon_(fruit)`);

  for (const name of names) await (await open(name)).fill(name);
  await expect(page.locator('iframe')).toHaveCount(5);
  await expect(await open('b')).toHaveValue('b');
  await expect(await open('a')).toHaveValue('');
  await page.close();
  await Promise.all([portal.stop(), host.stop(), provider.stop()]);
});
