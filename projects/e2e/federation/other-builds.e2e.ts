import { join } from 'node:path';
import { build } from 'esbuild';
import { filesIn, publish } from '../frameworks/publish.ts';
import {
  expect,
  mainMenu,
  ROOT,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import type { LemonMartServer } from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { heading, markPage } from './federated-test.ts';

const sourceOf = (fixture: string) => join(ROOT, 'projects/e2e/fixtures', fixture);
const builtAt = (path: string) => join(ROOT, '.angular/fixtures', path);

async function packAndPublish(
  server: LemonMartServer,
  fixture: string,
  modules: string,
  ...flags: string[]
) {
  const manifest = join(sourceOf(fixture), 'remote.manifest.json');
  const out = test.info().outputPath(fixture);
  await server.command(['remote', 'pack', modules, '--manifest', manifest, '--out', out, ...flags]);
  publish(server, out);
}

test("a bundler's ES modules are packed and published, and run with their lazy chunk and styles @both-modes", async ({
  page,
  startServer,
}) => {
  const server = await startServer();
  const outdir = test.info().outputPath('modules');
  const entryPoints = [join(sourceOf('board'), 'mount.js')];
  await build({ entryPoints, outdir, bundle: true, splitting: true, format: 'esm', minify: true });
  await packAndPublish(server, 'board', outdir, '--entry', 'mount.js', '--styles', 'mount.css');

  await startSignedIn(page, 'clerk', `${server.url}/board`);
  await expect(heading(page)).toHaveText('Board of clerk@example.com');
  await expect(heading(page)).toHaveCSS('letter-spacing', '5px');
  await expect(mainMenu(page).getByRole('link', { name: 'Board' })).toHaveCSS(
    'letter-spacing',
    'normal',
  );

  await page.getByRole('button', { name: 'Open a card' }).click();
  await expect(heading(page)).toHaveText('Card, opened 1 time');
});

test("Angular's esbuild builder gives an app with its own router, and routes on the shell's Angular", async ({
  page,
  startServer,
}) => {
  const server = await startServer();
  await packAndPublish(server, 'diary', builtAt('diary/browser'), '--entry', 'main.js');
  await packAndPublish(server, 'twin', builtAt('twin-modules/browser'), '--entry', 'main.js');

  await startSignedIn(page, 'clerk', `${server.url}/diary`);
  await expect(heading(page)).toHaveText('Diary of clerk@example.com');
  const expectNoReload = await markPage(page);
  await page.getByRole('link', { name: 'An entry' }).click();
  await expect(heading(page)).toHaveText('Dear diary');
  await expect(page).toHaveURL(`${server.url}/diary/entry`);
  await expect(page).toHaveTitle('One entry · LemonMart');

  await mainMenu(page).getByRole('link', { name: 'Twin' }).click();
  await expect(page.getByText('Its root service is of twin.')).toBeVisible();
  await page.goBack();
  await expect(heading(page)).toHaveText('Dear diary');
  await expectNoReload();
});

test('a translated remote runs from another origin, with its worker and a locale of its own', async ({
  page,
  startServer,
}) => {
  const host = await new StaticHost().start();
  host.files = filesIn(builtAt('german/de'));
  const remotes = [`${host.url}/remote.manifest.json`];
  const config = { remoteOrigins: [host.url], remotes, csp: { 'worker-src': ['blob:'] } };
  const server = await startServer({ config });
  await packAndPublish(server, 'diary', builtAt('diary/browser'), '--entry', 'main.js');

  await startSignedIn(page, 'newhire', `${server.url}/german`);

  await expect(heading(page)).toHaveText('Guten Tag');
  await expect(page.getByText('1.234,5')).toBeVisible();
  await expect(page.getByText('The worker says 42')).toBeVisible();

  await mainMenu(page).getByRole('link', { name: 'Diary' }).click();
  await expect(page.getByText('Written in en-US')).toBeVisible();
  await page.close();
  await host.stop();
});
