import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { NG } from '../../tooling/src/workspace/tools.ts';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import {
  expect,
  mainMenu,
  ROOT,
  startSignedIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { heading } from './federated-test.ts';

let devServer: ChildProcess;
let url: string;

test.beforeAll(async () => {
  test.setTimeout(300_000);
  const host = `localhost:${await freePort()}`;
  url = `http://${host}`;
  const flags = ['--port', new URL(url).port, '--public-host', host];
  devServer = spawn(process.execPath, [NG, 'serve', 'pos', ...flags], { cwd: ROOT });
  let output = '';
  await new Promise((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      if (output.includes('Compiled successfully')) resolve(undefined);
      if (/Failed to compile|unhandled exception/.test(output)) reject(new Error(output));
    };
    devServer.stdout!.on('data', read);
    devServer.stderr!.on('data', read);
    devServer.once('close', () => reject(new Error(output)));
  });
});

test.afterAll(async () => {
  if (devServer.kill()) await once(devServer, 'exit');
});

test('ng serve runs a remote alone on demo data, as the role that is picked', async ({ page }) => {
  await page.goto(url);
  await expect(page.getByRole('note')).toContainText('Point of sale is running alone');
  await page.getByRole('searchbox', { name: 'Scan or search' }).fill('whole milk');
  await expect(page.getByRole('list', { name: 'Products' })).toContainText('Whole milk');
  await expect(mainMenu(page).getByRole('link')).toHaveText(['Till', 'My receipts']);

  await page.getByLabel('Role').selectOption('manager');
  await expect(mainMenu(page).getByRole('link')).toHaveText([
    'Till',
    'My receipts',
    'Refused sales',
  ]);
  await page.getByLabel('Role').selectOption('clerk');
  await expect(heading(page)).toHaveText('No access');
});

test('the production shell runs that development build as an override', async ({
  page,
  startServer,
}) => {
  const shell = await startServer({ config: { allowRemoteOverrides: true } });
  await startSignedIn(page, 'cashier', `${shell.url}/status`);
  await page.getByLabel('Dev server address').fill(url);
  await page.getByRole('button', { name: 'Use it' }).click();
  await expect(page.getByRole('note')).toContainText(`pos is loaded from ${url}`);

  const entry = page.waitForRequest(
    (request) => request.url() === `${url}/remoteEntry.js` && request.resourceType() === 'script',
  );
  await mainMenu(page).getByRole('link', { name: 'Till' }).click();
  await entry;
  await page.getByRole('searchbox', { name: 'Scan or search' }).fill('whole milk');
  await expect(page.getByRole('list', { name: 'Products' })).toContainText('Whole milk');
});
