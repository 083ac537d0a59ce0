import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { expectKept } from '../offline/kept.ts';
import { expect } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { test } from './browser-test.ts';
import { see, signIn } from './tab.ts';

test("the offline copy follows the server's releases, and answers for a proxy's 502 or a hang", async ({
  tab,
  startServer,
}) => {
  const server = await startServer({ config: { offline: { probe: true } } });
  const token = await server.command(['token', 'create', 'probe-ci', '--remote', 'probe']);
  const publish = async (build: RemoteBuild) => {
    const folder = test.info().outputPath(build.manifest.version);
    await mkdir(folder, { recursive: true });
    for (const [path, bytes] of build.files) await writeFile(join(folder, path), bytes);
    await server.command(['remote', 'publish', folder], token);
  };
  const probe = (version: string) => new RemoteBuild('probe').with({ version });
  const open = async (heading: string) => {
    await tab.goto(`${server.url}/probe`);
    await see(tab, heading, 'h1');
  };
  /** Puts something else on the server's port for a while. */
  const instead = async (answer: RequestListener, use: () => Promise<void>) => {
    await server.stop('SIGKILL');
    const other = createServer(answer).listen(Number(new URL(server.url).port), '127.0.0.1');
    await once(other, 'listening');
    await use().finally(() => other.close().closeAllConnections());
    await server.resume();
  };
  const badGateway: RequestListener = (_request, response) => response.writeHead(502).end();

  await publish(probe('1'));
  await signIn(tab, 'newhire', `${server.url}/probe`);
  await expectKept(tab).toEqual(['probe 1']);

  await test.step('a release, and a proxy with no server behind it', async () => {
    await publish(probe('2').rebuild('Probe edition-one', 'Probe edition-two'));
    await open('Probe edition-two');
    await expectKept(tab).toEqual(['probe 2']);
    await instead(badGateway, () => open('Probe edition-two'));
  });

  await test.step('a rollback, and a server that hangs', async () => {
    await server.command(['remote', 'rollback', 'probe'], token);
    await open('Probe edition-one');
    await expectKept(tab).toEqual(['probe 1']);
    await instead(
      () => undefined,
      () => open('Probe edition-one'),
    );
  });

  await test.step('a release that crashes is not kept', async () => {
    await publish(probe('3').rebuild('"in-template"', '"!in-template"'));
    await open('Probe could not be shown');
    await tab.click('Status');
    await see(tab, /probe 1 opens on this device.*This release of probe has failed here/);
    await instead(badGateway, () => open('Probe edition-one'));
  });

  await test.step('a shell that knows of no worker is put back', async () => {
    const olderShell: RequestListener = ({ url }, response) =>
      url === '/probe'
        ? response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Older shell</h1>')
        : response.writeHead(404).end();
    await instead(olderShell, async () => {
      await open('Older shell');
      const workers = 'navigator.serviceWorker.getRegistrations().then((all) => all.length)';
      await expect.poll(() => tab.evaluate(workers)).toBe(0);
      expect(await tab.evaluate('caches.keys()')).toEqual([]);
    });
  });
});
