import { FAULTS } from '../federation/faults.ts';
import { expect } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';
import { test } from './browser-test.ts';
import { see, signIn } from './tab.ts';

let [probe, twin]: StaticHost[] = [];

test.beforeEach(async () => {
  [probe, twin] = [await new StaticHost().start(), await new StaticHost().start()];
  probe.files = new RemoteBuild('probe').files;
  twin.files = new RemoteBuild('twin').files;
});
test.afterEach(() => Promise.all([probe.stop(), twin.stop()]));

function config() {
  const remoteOrigins = [probe.url, twin.url];
  return { remoteOrigins, remotes: remoteOrigins.map((url) => `${url}/remote.manifest.json`) };
}

test('a remote that fails says so, spares the rest, and recovers on Retry', async ({
  tab,
  startServer,
}) => {
  const server = await startServer({ config: config() });
  await signIn(tab, 'newhire', `${server.url}/twin`);

  for (const [fault, cause, message] of FAULTS) {
    await test.step(`its ${fault}`, async () => {
      await tab.goto(`${server.url}/healthz`);
      // An entry that the browser has not cached in an earlier step.
      const { files } = new RemoteBuild('probe').rebuild('.deliver(', `.deliver(/* ${fault} */`);
      probe.files = files;
      await cause(probe);
      await tab.goto(`${server.url}/probe`);
      await see(tab, message, '[role=alert]');
      await tab.evaluate('globalThis.marked = true');

      await probe.recover(files);
      await tab.click('Retry');
      await see(tab, 'Probe edition-one', 'h1');
      await tab.click('Twin');
      await see(tab, /^Twin of/, 'h1');
      expect(await tab.evaluate('globalThis.marked'), 'no reload').toBe(true);
    });
  }
});

test('a lazy chunk with a changed byte is not run, and the right one is on Retry', async ({
  tab,
  startServer,
}) => {
  const server = await startServer({ config: config() });
  probe.files = new RemoteBuild('probe').tamper('Lazy edition-one', 'Lazy edition-bad').files;
  await signIn(tab, 'newhire', `${server.url}/probe`);
  await see(tab, 'Probe edition-one', 'h1');

  await tab.click('Probe lazy');
  await see(tab, 'does not have the hash', '[role=alert]');
  probe.files = new RemoteBuild('probe').files;
  await tab.click('Retry');
  await see(tab, 'Lazy edition-one', 'h1');
});
