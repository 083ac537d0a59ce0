import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import {
  expect,
  mainMenu,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';

const heading = (page: Page) => page.getByRole('heading', { level: 1 });

async function folderOf(build: RemoteBuild) {
  const folder = test.info().outputPath(build.manifest.version);
  await mkdir(folder, { recursive: true });
  for (const [path, bytes] of build.files) await writeFile(join(folder, path), bytes);
  return folder;
}

async function expectAfterReload(page: Page, text: string) {
  await page.reload();
  await expect(heading(page)).toHaveText(text);
}

test('a remote is published, tried as a canary, released, rolled back and removed under a running shell', async ({
  startServer,
  newPerson,
}) => {
  const server = await startServer({ config: { updateCheckSeconds: 3600 } });
  const token = await server.command(['token', 'create', 'probe-ci', '--remote', 'probe']);
  const lemonmart = (...args: string[]) => server.command(args, token);
  const [clerk, cashier] = [await newPerson(), await newPerson()];

  await test.step('publish', async () => {
    await lemonmart(
      'remote',
      'publish',
      await folderOf(new RemoteBuild('probe').with({ version: '1' })),
    );
    await startSignedIn(clerk, 'clerk', `${server.url}/probe`);
    await startSignedIn(cashier, 'cashier', `${server.url}/probe`);
    await expect(heading(clerk)).toHaveText('Probe edition-one');
    await expect(heading(cashier)).toHaveText('Probe edition-one');
  });

  await test.step('a canary reaches its role only', async () => {
    const second = new RemoteBuild('probe')
      .rebuild('Probe edition-one', 'Probe edition-two')
      .rebuild('Lazy edition-one', 'Lazy edition-two')
      .with({ version: '2' });
    await lemonmart('remote', 'publish', await folderOf(second), '--roles', 'clerk');

    await clerk.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await clerk.getByRole('button', { name: 'Reload' }).click();
    await expect(heading(clerk)).toHaveText('Probe edition-two');
    await expectAfterReload(cashier, 'Probe edition-one');
  });

  await test.step('a canary reaches its user only', async () => {
    await lemonmart('remote', 'release', 'probe', '--users', 'cashier@example.com');
    await expectAfterReload(cashier, 'Probe edition-two');
    await expectAfterReload(clerk, 'Probe edition-one');
  });

  await test.step('a tab that is open during the release keeps its own lazy chunks', async () => {
    await lemonmart('remote', 'release', 'probe');
    await mainMenu(clerk).getByRole('link', { name: 'Probe lazy' }).click();
    await expect(heading(clerk)).toHaveText('Lazy edition-one');
    await expectAfterReload(clerk, 'Lazy edition-two');
  });

  await test.step('a rollback outlasts a restart', async () => {
    await lemonmart('remote', 'rollback', 'probe');
    await server.restart();
    await expectAfterReload(clerk, 'Lazy edition-one');
    await expectAfterReload(cashier, 'Probe edition-one');
  });

  await test.step('remove', async () => {
    await lemonmart('remote', 'remove', 'probe');
    await expectAfterReload(clerk, 'Page not found');
    await expect(mainMenu(clerk).getByRole('link', { name: 'Probe home' })).toHaveCount(0);
  });
});
