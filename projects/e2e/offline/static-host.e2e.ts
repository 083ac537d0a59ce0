import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '../browsers/browser-test.ts';
import { see } from '../browsers/tab.ts';
import { expect, ROOT } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';
import { expectKept } from './kept.ts';

const SHELL = join(ROOT, 'dist/shell');
const [shell, remotes] = [new StaticHost(), new StaticHost()];

test.beforeEach(() => Promise.all([shell.start(), remotes.start()]));
test.afterEach(() => Promise.all([shell.stop(), remotes.stop()]));

/** Opted in by its manifest. */
const probe = (version: string) =>
  new RemoteBuild('probe').with({ version, offline: true, public: true, requiredRoles: undefined });

/** Serves the shell, and an `app` remote that only the config can opt in. */
function serveShell(offline: Record<string, boolean>) {
  const entry = readFileSync(join(ROOT, 'projects/e2e/fixtures/notes/entry.js'));
  const files = { 'entry.js': `sha384-${createHash('sha384').update(entry).digest('base64')}` };
  const manifest = {
    ...{ manifestVersion: 1, kind: 'app', name: 'notes', title: 'Notes', basePath: 'notes' },
    ...{ public: true, version: '1', entry: 'entry.js', files, shared: {} },
  };
  const config = {
    auth: { provider: 'oidc', issuer: `${shell.url}/oidc`, clientId: 'portal' },
    csp: {},
    remoteOrigins: [remotes.url],
    remotes: [`${remotes.url}/remote.manifest.json`, { url: 'apps/manifest.json', manifest }],
    offline,
  };
  for (const file of globSync('**/*.*', { cwd: SHELL }))
    shell.files.set(file.replaceAll('\\', '/'), readFileSync(join(SHELL, file)));
  shell.files.set('apps/entry.js', entry);
  shell.files.set('shell.config.json', Buffer.from(JSON.stringify(config)));
  shell.fallback = 'index.html';
}

test('on static hosts, the copy follows whole releases, outlasts bad ones, and goes when opted out', async ({
  tab,
}) => {
  const open = async (path: string, heading: string) => {
    await tab.goto(`${shell.url}/${path}`);
    await see(tab, heading, 'h1');
  };
  const withHostsGone = async (use: () => Promise<void>) => {
    await Promise.all([shell.stop(), remotes.stop()]);
    await use();
    await Promise.all([shell.start(), remotes.start()]);
  };

  await test.step('both kinds of remote are kept, with chunks that were never opened', async () => {
    serveShell({ notes: true });
    remotes.files = probe('1').files;
    await open('probe', 'Probe edition-one');
    await expectKept(tab).toEqual(['probe 1', 'notes 1']);
    await withHostsGone(async () => {
      await open('notes', 'Notes at /notes');
      await tab.click('Probe lazy');
      await see(tab, 'Lazy edition-one', 'h1');
    });
  });

  await test.step('a release with one wrong file is run, and not kept', async () => {
    const second = probe('2').rebuild('Probe edition-one', 'Probe edition-two');
    remotes.files = second
      .rebuild('Lazy edition-one', 'Lazy edition-two')
      .tamper('Lazy edition-two', 'Lazy edition-bad').files;
    remotes.requests.length = 0;
    await open('probe', 'Probe edition-two');
    // It is asked for twice: through the browser's cache, and past it.
    const bad = second.scriptWith('Lazy edition-bad');
    await expect.poll(() => remotes.requests.filter((path) => path === bad).length).toBe(2);
    await withHostsGone(() => open('probe', 'Probe edition-one'));
  });

  await test.step('the next whole release is kept', async () => {
    remotes.files = probe('3').rebuild('Probe edition-one', 'Probe edition-three').files;
    await open('probe', 'Probe edition-three');
    await expectKept(tab).toEqual(['probe 3', 'notes 1']);
  });

  await test.step('with nothing opted in, the worker and the copy go', async () => {
    serveShell({ probe: false });
    await open('notes', 'Notes at /notes');
    await expect
      .poll(() => tab.evaluate('navigator.serviceWorker.getRegistrations().then((r) => r.length)'))
      .toBe(0);
    expect(await tab.evaluate('caches.keys()')).toEqual([]);
  });
});
