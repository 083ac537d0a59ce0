import type { Page } from '@playwright/test';
import { expect, mainMenu, signIn, test } from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { expectImage, heading, link } from './page-probes.ts';
import { filesIn, publish } from './publish.ts';
import { buildRoutesRemote } from './routes-remote.ts';
import { ANGULAR } from './workspace.ts';

const ENGLISH = { title: /^Greeting/, hello: 'Hello', number: '1,234.5', bye: 'Goodbye' };
const GERMAN = { title: /^Gruß/, hello: 'Guten Tag', number: '1.234,5', bye: 'Auf Wiedersehen' };

function build(builder, locale = '', polyfills: string[] = []) {
  const name = `${builder}-${locale || (polyfills.length > 0 ? 'refused' : 'en')}`;
  const root = `projects/${name}`;
  return buildRoutesRemote(name, {
    app: 'localized',
    builder,
    locale,
    packages: [`@angular/localize@${ANGULAR}`, 'zone.js'],
    project: { i18n: { locales: { de: `${root}/de.json` } } },
    options: {
      polyfills: [...polyfills, '@angular/localize/init', `${root}/src/polyfill.js`],
      styles: [`${root}/src/styles.css`],
      webWorkerTsConfig: `${root}/tsconfig.worker.json`,
      ...(locale && { localize: [locale] }),
    },
  });
}

async function expectRemote(page: Page, words) {
  await expect(heading(page)).toHaveText(words.hello);
  await expect(page).toHaveTitle(words.title);
  for (const text of [
    'Demo Manager is manager@example.com',
    words.number,
    'The polyfill ran',
    'The worker says 42',
  ]) {
    await expect(page.getByText(text)).toBeVisible();
  }
  await expectImage(page.locator('.marked'));
  await expect(link(page, 'Later')).toHaveCSS('letter-spacing', '3px');
  await link(page, 'Later').click();
  await expect(heading(page)).toHaveText(words.bye);
}

for (const builder of ['webpack', 'application']) {
  test(`${builder}: $localize, polyfills, a worker and styles work beside the store's remotes`, async ({
    page,
    server,
  }) => {
    publish(server, await build(builder));
    await signIn(page, 'manager', `/${builder}-en`);
    await expectRemote(page, ENGLISH);

    await mainMenu(page).locator('a[href^="/inventory"]').first().click();
    await expect(page.locator('[data-remote="inventory"] tbody tr').first()).toBeVisible();
  });

  test(`${builder}: a localized build publishes, and runs from another origin too`, async ({
    page,
    server,
    startServer,
  }) => {
    const folder = await build(builder, 'de');
    publish(server, folder);
    await signIn(page, 'manager', `/${builder}-de`);
    await expectRemote(page, GERMAN);

    const host = await new StaticHost().start();
    try {
      host.files = filesIn(folder);
      const remotes = [`${host.url}/remote.manifest.json`];
      const config = { remoteOrigins: [host.url], remotes, csp: { 'worker-src': ['blob:'] } };
      await page.context().clearCookies();
      await signIn(page, 'manager', `${(await startServer({ config })).url}/${builder}-de`);
      await expectRemote(page, GERMAN);
    } finally {
      await page.close();
      await host.stop();
    }
  });

  test(`${builder}: zone.js is refused, with the way out`, async () => {
    const refusal = /zoneless.*make it an "app" remote/;
    await expect(build(builder, '', ['zone.js'])).rejects.toThrow(refusal);
  });
}
