import { execFile } from 'node:child_process';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { STORE_WORDS } from '../../tooling/src/testing/store-words.ts';
import {
  COMMAND,
  expect,
  mainMenu,
  ROOT,
  submitSignIn,
  testWithoutServer as test,
} from '../support/public-api.ts';

const PASSWORD = 'several unrelated words';

test('a team makes a portal from a starter config, and finds no store in it', async ({
  page,
  startServer,
}) => {
  const file = test.info().outputPath('lemonmart.json');
  await mkdir(test.info().outputDir, { recursive: true });
  await promisify(execFile)(process.execPath, [COMMAND, 'init', file, '--name', 'Demo Portal']);
  const config = JSON.parse(await readFile(file, 'utf8'));
  const server = await startServer({ demo: false, config });

  const heading = page.getByRole('heading', { level: 1 });
  const open = (name: string) => mainMenu(page).getByRole('link', { name, exact: true }).click();
  async function expectNoStore() {
    const text = `${await page.title()} ${await page.locator('body').innerText()}`;
    expect(text).not.toMatch(STORE_WORDS);
    expect(text).not.toContain('LemonMart');
  }

  await test.step('the first administrator sets a password, and signs in', async () => {
    const { link } = JSON.parse(await server.command(['user', 'add', 'it@example.com', '--json']));
    await page.goto(link.url);
    await expectNoStore();
    await page.getByLabel('New password').fill(PASSWORD);
    await page.getByLabel('Type it again').fill(PASSWORD);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    await page.goto(server.url);
    await submitSignIn(page, 'it@example.com', PASSWORD);
    await expect(heading).toHaveText('Users');
    await expect(mainMenu(page).getByRole('link', { name: 'Releases' })).toBeVisible();
    await expectNoStore();
    const shellConfig = await (await fetch(`${server.url}/shell.config.json`)).text();
    expect(shellConfig).not.toMatch(STORE_WORDS);
  });

  await test.step("a user is added, with the config's roles on offer", async () => {
    await page.getByRole('link', { name: 'Add a user' }).click();
    await page.getByLabel('First name').fill('Demo');
    await page.getByLabel('Last name').fill('Colleague');
    await page.getByLabel('Email').fill('colleague@example.com');
    await expect(page.getByRole('checkbox')).toHaveCount(1);
    await page.getByRole('checkbox', { name: 'Admin' }).check();
    await expectNoStore();
    await page.getByRole('button', { name: 'Review' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByRole('row', { name: 'colleague@example.com' })).toBeVisible();
  });

  await test.step('a remote is published, and shows in the menu, Releases and the log', async () => {
    const token = await server.command(['token', 'create', 'probe-ci']);
    await server.command(['remote', 'publish', join(ROOT, '.angular/fixtures/probe')], token);
    await page.goto(`${server.url}/probe`);
    await expect(heading).toHaveText('Probe edition-one');
    await open('Releases');
    await expect(page.getByRole('rowheader')).toHaveText(['admin', 'probe']);
    await open('Audit log');
    await expect(page.getByRole('table')).toContainText('probe-ci');
    await expectNoStore();
  });
});
