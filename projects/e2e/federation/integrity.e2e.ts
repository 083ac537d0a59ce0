import { ConsoleWatch } from '../support/console-watch.ts';
import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { heading, test } from './federated-test.ts';

const RAN = '(globalThis.tamperedCodeRan=true)&&';

const CHANGES = [
  {
    file: 'entry',
    text: 'document.currentScript.deliver',
    path: '/probe',
    message: /does not have the hash/,
  },
  { file: 'first chunk', text: '"at-load"', path: '/probe', message: /does not have the hash/ },
  {
    file: 'lazy chunk',
    text: '"Lazy edition-one"',
    path: '/probe/lazy',
    message: /does not have the hash/,
  },
];

for (const { file, text, path, message } of CHANGES) {
  test(`a changed ${file} never runs`, async ({ page, hosts, consoleErrors }) => {
    consoleErrors.allow(/hash|integrity|chunk/i);
    hosts.probe.files = new RemoteBuild('probe').tamper(text, RAN + text).files;
    await startSignedIn(page, 'newhire', path);

    await expect(page.getByRole('alert')).toHaveText(message);
    expect(await page.evaluate(() => 'tamperedCodeRan' in globalThis)).toBe(false);
  });

  test(`the same change to the ${file} runs once the manifest vouches for it`, async ({
    page,
    hosts,
  }) => {
    hosts.probe.files = new RemoteBuild('probe').rebuild(text, RAN + text).files;
    await startSignedIn(page, 'newhire', path);

    await expect(heading(page)).toHaveText(/edition-one/);
    expect(await page.evaluate(() => 'tamperedCodeRan' in globalThis)).toBe(true);
  });
}

test('an entry that is swapped after the shell has checked it never runs', async ({
  page,
  hosts,
  consoleErrors,
}) => {
  consoleErrors.allow(/integrity|refused/i);
  const text = 'document.currentScript.deliver';
  const build = new RemoteBuild('probe').tamper(text, RAN + text);
  const { entry } = build.manifest;
  await page.route(`${hosts.probe.url}/${entry}`, (route) =>
    route.request().resourceType() === 'script'
      ? route.fulfill({ body: build.files.get(entry), contentType: 'text/javascript' })
      : route.continue(),
  );
  await startSignedIn(page, 'newhire', '/probe');

  await expect(page.getByRole('alert')).toHaveText(/was refused by the browser/);
  expect(await page.evaluate(() => 'tamperedCodeRan' in globalThis)).toBe(false);
});

test('nothing is asked of an origin that the config does not allow', async ({
  page,
  hosts,
  startServer,
  consoleErrors,
}) => {
  consoleErrors.allow(/may not serve remotes/);
  const server = await startServer({
    config: { remotes: [`${hosts.probe.url}/remote.manifest.json`] },
  });
  await startSignedIn(page, 'newhire', `${server.url}/probe`);

  await expect(page.getByRole('alert')).toContainText(`${hosts.probe.url} may not serve remotes`);
  await expect(mainMenu(page).getByRole('link', { name: 'Probe home' })).toHaveCount(0);
  expect(hosts.probe.requests).toEqual([]);
});

test('the page refuses an inline script, and the tests would notice', async ({
  browser,
  baseURL,
}) => {
  const context = await browser.newContext({ baseURL });
  const watch = new ConsoleWatch();
  await watch.watch(context);
  watch.allow(/./);
  const page = await context.newPage();
  await startSignedIn(page, 'newhire');

  await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'globalThis.inlineRan = true' }),
    );
  });

  await expect
    .poll(() => watch.unexpected())
    .toEqual([expect.stringContaining('script-src-elem inline')]);
  expect(await page.evaluate(() => 'inlineRan' in globalThis)).toBe(false);
  await context.close();
});
