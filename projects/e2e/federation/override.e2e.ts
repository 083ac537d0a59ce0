import { expect, expectAccessible, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';
import { heading, test } from './federated-test.ts';

let devServer: StaticHost;

test.beforeEach(async () => {
  devServer = await new StaticHost().start();
  devServer.files = new RemoteBuild('probe').rebuild(
    'Probe edition-one',
    'Probe edition-dev',
  ).files;
});
test.afterEach(() => devServer.stop());

test('a developer points one remote at their dev server, for their browser only', async ({
  page,
  newPerson,
  hosts,
  startServer,
}) => {
  const { url } = await startServer({
    config: {
      allowRemoteOverrides: true,
      remoteOrigins: [hosts.probe.url],
      remotes: [`${hosts.probe.url}/remote.manifest.json`],
    },
  });
  await startSignedIn(page, 'newhire', `${url}/status`);
  const use = async (address: string) => {
    await page.getByLabel('Dev server address').fill(address);
    await page.getByRole('button', { name: 'Use it' }).click();
  };

  await use('https://example.com');
  await expect(page.getByRole('alert')).toHaveText(
    'Give an http address on localhost or 127.0.0.1.',
  );
  await use(devServer.url);
  await expect(page.getByRole('note')).toContainText(`probe is loaded from ${devServer.url}`);
  await expectAccessible(page);
  await page.goto(`${url}/probe`);
  await expect(heading(page)).toHaveText('Probe edition-dev');
  await expect(page.getByRole('note')).toBeVisible();

  // The form has the only way in: a link that carries the address changes nothing.
  const other = await newPerson();
  await startSignedIn(
    other,
    'newhire',
    `${url}/status?address=${devServer.url}&probe=${devServer.url}#${devServer.url}`,
  );
  await expect(other.getByLabel('Dev server address')).toHaveValue('');
  await other.goto(`${url}/probe`);
  await expect(heading(other)).toHaveText('Probe edition-one');

  await page.getByRole('button', { name: 'Stop overriding probe' }).click();
  await expect(heading(page)).toHaveText('Probe edition-one');
  await expect(page.getByRole('note')).toHaveCount(0);
});

test('overrides are off unless the config allows them, even one that is stored', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/status');
  await expect(heading(page)).toHaveText('Status');
  await expect(page.getByLabel('Dev server address')).toHaveCount(0);

  const stored = JSON.stringify([{ name: 'probe', url: `${devServer.url}/remote.manifest.json` }]);
  await page.evaluate(
    (value) => localStorage.setItem('lemonmart.remote-overrides.v1', value),
    stored,
  );
  await page.goto('/probe');

  await expect(heading(page)).toHaveText('Probe edition-one');
  expect(devServer.requests).toEqual([]);
});
