import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHARED } from '../../../module-federation.config.js';
import { expect, mainMenu, ROOT, startSignedIn } from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { heading, test } from './federated-test.ts';

test('remotes from different origins hold one AuthService, and one sign-out reaches all', async ({
  page,
  context,
  hosts,
}) => {
  expect(hosts.probe.url).not.toBe(hosts.twin.url);
  await startSignedIn(page, 'cashier', '/probe');
  await expect(heading(page)).toHaveText('Probe edition-one');
  await mainMenu(page).getByRole('link', { name: 'Twin' }).click();
  await expect(heading(page)).toHaveText('Twin of Demo Cashier');
  expect(await page.evaluate('probe.auth === twin.auth && probe.auth.user().email')).toBe(
    'cashier@example.com',
  );

  const till = await context.newPage();
  await till.goto('/pos');
  await expect(till.locator('[data-remote=pos]')).toBeVisible();
  await page.evaluate(
    `probe.auth.events$.subscribe(({ type }) => sessionStorage.setItem('probe heard', type))`,
  );
  await page.getByRole('button', { name: 'Leave from the twin' }).click();

  for (const tab of [page, till]) {
    await expect(tab).toHaveURL(/\/auth\/signed-out/);
    await expect(tab.getByRole('button', { name: 'Sign in' })).toBeVisible();
  }
  expect(await page.evaluate(() => sessionStorage.getItem('probe heard'))).toBe('signed-out');
});

test("the store's remotes carry no copy of Angular or of the auth library", () => {
  const shell = globSync(join(ROOT, 'dist/shell/*.js')).map((file) => readFileSync(file, 'utf8'));
  // `remote pack` knows a copy by these too.
  const markers = ['"AUTH_BACKEND"', '"ng-version"'];
  expect(markers.filter((marker) => shell.some((code) => code.includes(marker)))).toEqual(markers);
  for (const name of ['manager', 'inventory', 'pos']) {
    const build = new RemoteBuild(name);
    expect(build.manifest.shared).toHaveProperty(['@angular/core']);
    for (const marker of markers) {
      expect(() => build.scriptWith(marker), `${marker} in ${name}`).toThrow(/^0 scripts/);
    }
  }
});

test('a remote is given all that each shared Angular package exports', async ({ page, hosts }) => {
  const deliver = 'document.currentScript.deliver';
  const keepScope = `((own) => ${deliver}({ ...own, init: (scope) => own.init(globalThis.scope = scope) }))`;
  await hosts.twin.recover(new RemoteBuild('twin').rebuild(deliver, keepScope).files);
  await startSignedIn(page, 'newhire', '/twin');
  await expect(heading(page)).toHaveText(/^Twin of/);

  // Node can load Angular's packages only with its compiler.
  await import('@angular/compiler');
  for (const name of SHARED.filter((one) => one.startsWith('@angular/'))) {
    const given = await page.evaluate<string[]>(`(async () => {
      const exports = (await Object.values(scope['${name}'])[0].get())();
      return Object.keys(exports).filter((key) => exports[key] !== undefined);
    })()`);
    const published = Object.entries(await import(name)).filter(([, value]) => value !== undefined);
    expect(given.sort(), name).toEqual(published.map(([key]) => key).sort());
  }
});

test('each stand-in for hydration replaces something that Angular exports', async () => {
  await import('@angular/compiler');
  for (const [file, name] of [
    ['core.js', '@angular/core'],
    ['http.js', '@angular/common/http'],
  ] as const) {
    const path = join(ROOT, 'projects/platform/shell/src/without-hydration', file);
    const standIns = readFileSync(path, 'utf8').match(/ɵ\w+/g)!;
    expect(Object.keys(await import(name))).toEqual(expect.arrayContaining([...standIns]));
  }
});

test("a remote's requests carry the token to the API, and not to its own host", async ({
  page,
  hosts,
}) => {
  await startSignedIn(page, 'cashier', '/probe');
  await expect(heading(page)).toHaveText('Probe edition-one');

  const tokenSentTo = async (url: string) => {
    const sent = page.waitForRequest((request) => request.url().endsWith(url));
    await page.evaluate(`void probe.http.get('${url}', { responseType: 'text' }).subscribe()`);
    return (await sent).headers()['authorization'];
  };
  expect(await tokenSentTo('/api/v1/products')).toMatch(/^Bearer /);
  expect(await tokenSentTo(`${hosts.probe.url}/dot.svg?probe`)).toBeUndefined();
});
