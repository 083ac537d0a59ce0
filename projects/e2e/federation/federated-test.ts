import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test as base } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';

/** The demo server, with the `probe` and `twin` fixtures added from two other origins. */
export const test = base.extend<
  { freshFiles: undefined },
  { hosts: Record<'probe' | 'twin', StaticHost> }
>({
  hosts: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const hosts = { probe: await new StaticHost().start(), twin: await new StaticHost().start() };
      await use(hosts);
      await Promise.all([hosts.probe.stop(), hosts.twin.stop()]);
    },
    { scope: 'worker' },
  ],

  serverOptions: [
    ({ hosts }, use) => {
      const remoteOrigins = Object.values(hosts).map(({ url }) => url);
      const remotes = remoteOrigins.map((origin) => `${origin}/remote.manifest.json`);
      return use({ config: { remoteOrigins, remotes } });
    },
    { scope: 'worker' },
  ],

  freshFiles: [
    async ({ hosts }, use) => {
      for (const [name, host] of Object.entries(hosts)) {
        await host.recover(new RemoteBuild(name).files);
        host.requests.length = 0;
      }
      await use(undefined);
    },
    { auto: true },
  ],
});

/** The files of a fixture that is an `app` remote with no build: `notes` or `pages`. */
export function handWritten(name: string, changes: object = {}) {
  const folder = new URL(`../fixtures/${name}/`, import.meta.url);
  const files = readdirSync(folder).map(
    (file) => [file, readFileSync(new URL(file, folder))] as const,
  );
  const integrityOf = (bytes: Buffer) =>
    `sha384-${createHash('sha384').update(bytes).digest('base64')}`;
  const manifest = {
    manifestVersion: 1,
    kind: 'app',
    name,
    title: name.replace(/./, (first) => first.toUpperCase()),
    basePath: name,
    requiredRoles: ['*'],
    version: '1.0.0',
    entry: 'entry.js',
    files: Object.fromEntries(files.map(([file, bytes]) => [file, integrityOf(bytes)])),
    shared: {},
    ...changes,
  };
  return new Map([...files, ['remote.manifest.json', Buffer.from(JSON.stringify(manifest))]]);
}

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

/** Returns a check that the page has not been loaded again since this call. */
export async function markPage(page: Page) {
  await page.evaluate(() => Object.assign(globalThis, { marked: true }));
  return async () =>
    expect(await page.evaluate(() => 'marked' in globalThis), 'no reload').toBe(true);
}

/** What the shell does when the user comes back to its tab. */
export async function lookForReleases(page: Page) {
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
}
