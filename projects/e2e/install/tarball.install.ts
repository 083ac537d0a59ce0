import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import { expect, mainMenu, signIn } from '../support/public-api.ts';
import { test } from './bare-machine.ts';
import { expectWholeProduct } from './expect-product.ts';

let shop: string;

test.beforeAll(async ({ machine }) => {
  test.setTimeout(test.info().project.timeout);
  shop = machine.folder('shop');
  await machine.run(shop, `npm install ../${machine.serverTarball()}`);
});

test('the package has its notices, and no sources, tests or build tools', () => {
  const installed = join(shop, 'node_modules/lemonmart');
  const files = readdirSync(installed, { recursive: true, encoding: 'utf8' });
  const own = files.filter((file) => !file.startsWith('node_modules'));
  expect(own.filter((file) => /\.(ts|scss|map)$|\.(test|e2e)\.|\.stamps/.test(file))).toEqual([]);
  for (const tool of ['@angular', 'typescript', 'webpack', 'esbuild', 'karma', '@playwright']) {
    expect(existsSync(join(shop, 'node_modules', tool)), tool).toBe(false);
  }

  const notices = readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['@angular/core', 'rxjs', 'oidc-client-ts', '@fontsource-variable/inter']) {
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n\\n[^]{500}`, 'm'));
  }
});

test('the installed package runs the whole product', async ({ machine, page }) => {
  const server = machine.start(shop, 'npx lemonmart serve --demo');
  await expectWholeProduct(page, await server.ready());
  await page.close();
  await server.interrupt();
});

test('a remote made in an empty folder is tested, built, published, and shown to its role only', async ({
  machine,
  newPerson,
}) => {
  const url = await machine.start(shop, 'npx lemonmart serve --demo').ready();
  const token = await machine.run(shop, 'npx lemonmart token create bakery-ci');
  const folder = machine.folder('bakery');

  await machine.run(folder, '../shop/node_modules/.bin/lemonmart remote new bakery --roles clerk');
  expect(await machine.run(folder, 'npm config get yes'), 'npx fetches no package').toBe('false');
  await machine.run(folder, 'npm install');
  expect(existsSync(join(folder, 'node_modules/lemonmart')), "the server's package").toBe(false);
  // The browser's own launcher is a script that needs the system's tools.
  const PATH = `${machine.env['PATH']}:/usr/bin:/bin`;
  expect(await machine.run(folder, 'npm test', { PATH })).toContain('Executed 2 of 2 SUCCESS');
  await machine.run(folder, 'npm run build');
  await machine.run(folder, 'npx lemonmart remote check dist/bakery');
  const env = { LEMONMART_URL: url, LEMONMART_TOKEN: token };
  await machine.run(folder, 'npx lemonmart remote publish dist/bakery', env);
  await machine.run(folder, 'npx lemonmart remote new deli --roles clerk --builder application');
  await machine.run(folder, 'npm run build:deli');
  await machine.run(folder, 'npx lemonmart remote publish dist/deli', env);

  const [clerk, cashier] = [await newPerson(), await newPerson()];
  await signIn(clerk, 'clerk', url);
  await mainMenu(clerk).getByRole('link', { name: 'Bakery' }).click();
  await expect(clerk.getByText('Hello, Demo Clerk.')).toBeVisible();
  await mainMenu(clerk).getByRole('link', { name: 'Deli' }).click();
  await expect(clerk.locator('[data-remote="deli"]').getByText('Hello, Demo Clerk.')).toBeVisible();
  await signIn(cashier, 'cashier', url);
  await expect(mainMenu(cashier).getByRole('link', { name: 'Till', exact: true })).toBeVisible();
  await expect(mainMenu(cashier).getByRole('link', { name: 'Bakery' })).toHaveCount(0);

  const port = await freePort();
  const alone = machine.start(
    folder,
    `npm start -- --port ${port} --public-host localhost:${port}`,
  );
  await expect.poll(() => alone.output, { timeout: 5 * 60_000 }).toContain('Compiled successfully');
  await clerk.goto(`http://localhost:${port}`);
  await expect(clerk.getByText('Your roles: clerk.')).toBeVisible();
  await clerk.goto('about:blank');
  await alone.interrupt();

  // This builder's dev server lets $PORT, which is 0 on the machine, win over its flag.
  const other = machine.start(folder, `npx ng serve deli --port ${port}`, { PORT: '' });
  await expect.poll(() => other.output, { timeout: 5 * 60_000 }).toContain(`localhost:${port}`);
  await clerk.goto(`http://localhost:${port}`);
  await expect(clerk.getByText('Deli is running alone.')).toBeVisible();
  await expect(clerk.getByText('Your roles: clerk.')).toBeVisible();
});
