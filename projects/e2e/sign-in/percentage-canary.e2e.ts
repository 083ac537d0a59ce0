import { canaryHash } from '#contracts/shell-config';
import { expect, signIn, testWithoutServer as test } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';
import { title } from './short-tokens.ts';

test('a percentage canary reaches the users inside it, each time, and nobody else', async ({
  startServer,
  newPerson,
}) => {
  const [live, next] = [await new StaticHost().start(), await new StaticHost().start()];
  live.files = new RemoteBuild('probe').files;
  next.files = new RemoteBuild('probe')
    .rebuild('Probe edition-one', 'Probe edition-two')
    .with({ version: '2' }).files;
  const url = `${next.url}/remote.manifest.json`;
  // Each canary draws the users' places anew, so the percentage is put between these two.
  const [inside, outside] = (['clerk', 'cashier'] as const)
    .map((account) => ({ account, place: (canaryHash(url, `demo-${account}`) / 2 ** 32) * 100 }))
    .sort((one, other) => one.place - other.place);
  const canary = { url, percent: (inside!.place + outside!.place) / 2 };
  const server = await startServer({
    config: {
      remoteOrigins: [live.url, next.url],
      remotes: [{ url: `${live.url}/remote.manifest.json`, canary }],
    },
  });

  for (const [{ account }, edition] of [
    [outside!, 'Probe edition-one'],
    [inside!, 'Probe edition-two'],
  ] as const) {
    expect(next.requests.filter((path) => path.endsWith('.js'))).toEqual([]);
    const page = await newPerson();
    await signIn(page, account, `${server.url}/probe`);
    await expect(title(page)).toHaveText(edition);
    await page.reload();
    await expect(title(page)).toHaveText(edition);
    await page.close();
  }
  await Promise.all([live.stop(), next.stop()]);
});
