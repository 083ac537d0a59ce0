import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, mainMenu, ROOT, signIn } from '../support/public-api.ts';
import { test } from './bare-machine.ts';
import { expectWholeProduct } from './expect-product.ts';

test.describe.configure({ mode: 'serial' });

let clone: string;

function edit(file: string, text: string | RegExp, replacement: string) {
  const path = join(clone, file);
  writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement));
}

test('npm start runs the whole product from a fresh clone', async ({ machine, page }) => {
  clone = machine.folder('clone');
  await machine.run(clone, `git clone "${ROOT}" .`);
  const start = machine.start(clone, 'npm start');
  await expectWholeProduct(page, await start.ready());
  await page.close();
  await start.interrupt();

  expect(start.output).toMatch(/Installing \d+ packages[^]*Building shell \(1 of \d\)/);
  expect(await machine.run(clone, 'git status --porcelain')).toBe('');
});

test('a second start installs nothing and builds nothing', async ({ machine }) => {
  const start = machine.start(clone, 'npm start');
  await start.ready();
  await start.interrupt();

  expect(start.output).not.toMatch(/Installing|Building|npm error/);
});

test('a new remote in the workspace passes its suite, and the next start builds it alone', async ({
  machine,
  page,
}) => {
  await machine.run(clone, 'npx lemonmart remote new bakery --roles clerk');
  await machine.run(clone, 'npx prettier --check angular.json projects/bakery');
  // The browser's own launcher is a script that needs the system's tools.
  const PATH = `${machine.env['PATH']}:/usr/bin:/bin`;
  const tested = await machine.run(clone, 'npm test -- bakery', { PATH, CHROME_BIN: '' });
  expect(tested).toMatch(/\n2 passed, 0 failed$/);

  const start = machine.start(clone, 'npm start');
  await signIn(page, 'clerk', await start.ready());
  await mainMenu(page).getByRole('link', { name: 'Bakery' }).click();
  await expect(page.getByText('Hello, Demo Clerk.')).toBeVisible();
  expect(start.output).toContain('Building bakery (1 of 1)');
  await page.close();
  await start.interrupt();
});

test('npm run dev reloads the page when a remote or the shell is edited', async ({
  machine,
  page,
}) => {
  const dev = machine.start(clone, 'npm run dev -- bakery');
  await signIn(page, 'clerk', `${await dev.ready()}/bakery`);
  await expect(page.getByText('Hello, Demo Clerk.')).toBeVisible();

  edit('projects/bakery/src/home.ts', 'Hello', 'Good morning');
  await expect(page.getByText('Good morning, Demo Clerk.')).toBeVisible({ timeout: 120_000 });
  edit('projects/platform/shell/src/app/layout/toolbar.ts', /Sign out/g, 'Leave now');
  await expect(page.getByRole('button', { name: 'Leave now' })).toBeVisible({ timeout: 120_000 });
  await page.close();
  await dev.interrupt();
});
