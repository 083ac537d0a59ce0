import type { Page } from '@playwright/test';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import { test } from '../install/bare-machine.ts';
import { expect, mainMenu, submitSignIn } from '../support/public-api.ts';
import { Reader } from './reader.ts';

const PASSWORD = 'several unrelated words';

test('the tutorial leads from an empty folder to a rollback', async ({ machine, newPerson }) => {
  machine.serverTarball();
  const ports = { 4200: await freePort(), 4300: await freePort() };
  const portal = `http://localhost:${ports[4200]}`;
  const reader = new Reader(machine, machine.folder('acme'), ports);
  const [admin, buyer] = [await newPerson(), await newPerson()];
  const link = (page: Page, name: string) => mainMenu(page).getByRole('link', { name });

  async function useLink(page: Page, email: string, printed: string) {
    await page.goto(/http\S+set-password\S+/.exec(printed)![0]);
    await page.getByLabel('New password').fill(PASSWORD);
    await page.getByLabel('Type it again').fill(PASSWORD);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    await page.goto(portal);
    await submitSignIn(page, email, PASSWORD);
    await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible();
  }

  await reader.follow(1);
  await useLink(admin, 'you@example.com', await reader.follow(2));
  await expect(admin).toHaveTitle('Users · Acme Portal');
  await expect(mainMenu(admin).getByRole('link')).toContainText(['Users', 'Audit log', 'Releases']);
  const addUser = admin.getByRole('link', { name: 'Add a user' });
  await expect(addUser).toHaveCSS('background-color', 'rgb(123, 31, 162)');
  // An open page would report the requests that the restart refuses.
  await admin.goto('about:blank');

  await useLink(buyer, 'buyer@example.com', await reader.follow(3));
  await expect(link(buyer, 'Orders')).toHaveCount(0);

  await reader.follow(4);
  await buyer.reload();
  await link(buyer, 'Orders').click();
  await expect(buyer.getByText('Hello, Test Buyer.')).toBeVisible();
  await admin.goto(portal);
  await link(admin, 'Releases').click();
  await expect(link(admin, 'Orders')).toHaveCount(0);

  await reader.follow(5);
  expect((await fetch(`http://localhost:${ports[4300]}/orders`)).status).toBe(401);

  await reader.follow(6);
  await buyer.reload();
  await expect(buyer.getByText('On order: Paper, Toner')).toBeVisible();
  await admin.reload();
  const versions = /0\.1\.0-\w+[^]*0\.1\.0-\w+/;
  await expect(admin.getByRole('row', { name: 'orders' })).toContainText(versions);

  await reader.follow(7);
  await buyer.reload();
  await expect(buyer.getByText(/^Version 0\.1\.0-/)).toBeVisible();
  await expect(buyer.getByText('On order')).toHaveCount(0);

  expect(reader.blocks, 'blocks that were not run').toEqual([]);
  console.log(`The tutorial's commands took ${Math.round(reader.seconds)} s.`);

  // The browser's own launcher is a script that needs the system's tools.
  const tested = await reader.type('PATH=$PATH:/usr/bin:/bin npm test');
  expect(tested, "the new remote's own test, after the edit").toContain('Executed 2 of 2 SUCCESS');
});
