import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import {
  COMMAND,
  expect,
  mainMenu,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { deployToken, deskFiles, FIXTURE, publishFrame } from './framed-build.ts';
import { appIn, expectAppAt } from './frames-test.ts';

/** The page, a chunk and a file of words: none has a hash in its name. */
async function expectEdition(page: Page, edition: string) {
  await expectAppAt(page, '/');
  await appIn(page).getByRole('button', { name: 'Load more' }).click();
  await expect(appIn(page).getByRole('status')).toHaveText(`${edition} ${edition} ${edition}`);
}

test('a build folder reaches the menu in two commands, and each tab keeps its version', async ({
  page,
  context,
  startServer,
  newPerson,
  consoleErrors,
}) => {
  const server = await startServer({ config: { updateCheckSeconds: 3600 } });
  const [desk, out] = [`${server.url}/desk`, test.info().outputPath('desk')];
  const token = await deployToken(server);
  await server.command(['remote', 'pack', FIXTURE, '--name', 'desk', '--roles', '*', '--out', out]);
  await server.command(['remote', 'publish', out], token);
  await startSignedIn(page, 'clerk', `${server.url}/status`);
  await mainMenu(page).getByRole('link', { name: 'Desk' }).click();
  await expectAppAt(page, '/');

  await test.step('a canary reaches its role, and not a tab that was open', async () => {
    const files = deskFiles('edition-one', 'edition-two');
    await publishFrame(
      server,
      { name: 'desk', version: '2' },
      { files, flags: ['--roles', 'clerk'] },
    );
    const [later, cashier] = [await context.newPage(), await newPerson()];
    await later.goto(desk);
    await startSignedIn(cashier, 'cashier', desk);
    await expectEdition(later, 'edition-two');
    await expectEdition(cashier, 'edition-one');
    await expectEdition(page, 'edition-one');
    await later.close();
  });

  await test.step('a release that throws at the start says so, and Retry finds the rollback', async () => {
    consoleErrors.allow(/Broken build/);
    const files = new Map([
      ['index.html', Buffer.from('<script>throw Error("Broken build")</script>')],
    ]);
    await publishFrame(server, { name: 'desk', version: '3' }, { files });
    const reported = page.waitForResponse(
      (response) => response.request().postData()?.includes('"crashed"') === true,
    );
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('Broken build');
    expect((await reported).request().postDataJSON()).toMatchObject({ name: 'desk', version: '3' });
    await server.command(['remote', 'rollback', 'desk'], token);
    await page.getByRole('button', { name: 'Retry' }).click();
    await expectAppAt(page, '/');
  });
});

test('work in a frame counts against idle sign-out', async ({ page, startServer }) => {
  const auth = { provider: 'built-in', idleSignOut: { afterSeconds: 600, warnSeconds: 60 } };
  const server = await startServer({ config: { auth } });
  await publishFrame(server, { name: 'desk' });
  await startSignedIn(page, 'clerk', `${server.url}/desk`);
  await expectAppAt(page, '/');

  const key = 'lemonmart.auth:/:active-at';
  const earlier = Date.now() - 300_000;
  await page.evaluate(([key, at]) => localStorage.setItem(key!, at!), [key, String(earlier)]);
  await appIn(page).getByLabel('Note').press('a');
  const activeAt = () => page.evaluate((key) => Number(localStorage.getItem(key)), key);
  await expect.poll(activeAt).toBeGreaterThan(earlier);
});

test('an override frames the folder that a developer serves, and reloads when it changes', async ({
  page,
  startServer,
}) => {
  const server = await startServer({ config: { allowRemoteOverrides: true } });
  const folder = test.info().outputPath('build');
  await cp(FIXTURE, folder, { recursive: true });
  const flags = ['--name', 'desk', '--roles', '*', '--serve', '0'];
  const serving = spawn(process.execPath, [COMMAND, 'remote', 'pack', folder, ...flags]);
  try {
    const [address] = /http:\S+/.exec(String(await once(serving.stdout, 'data')))!;
    await startSignedIn(page, 'clerk', `${server.url}/status`);
    await page.getByLabel('Dev server address').fill(address);
    await page.getByRole('button', { name: 'Use it' }).click();
    await mainMenu(page).getByRole('link', { name: 'Desk' }).click();
    await expectAppAt(page, '/');
    await appIn(page).getByRole('link', { name: 'Lemon' }).click();

    await writeFile(join(folder, 'words.json'), '{ "heading": "Edited" }');
    await expect(appIn(page).getByRole('heading')).toHaveText('Edited /wiki/Lemon_(fruit)');
    await page.goBack();
    await expect(appIn(page).getByRole('heading')).toHaveText('Edited /');
  } finally {
    await page.close();
    serving.kill();
  }
});
