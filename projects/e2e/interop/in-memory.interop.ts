// Only a development build has this provider, and building one is too slow for `npm test`.
import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import {
  expect,
  expectAccessible,
  mainMenu,
  ROOT,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { RemoteBuild } from '../support/remote-build.ts';
import { StaticHost } from '../support/static-host.ts';

const FOLDER = join(ROOT, '.angular/fixtures/development-shell');

async function buildShell() {
  const ng = join(ROOT, 'node_modules/@angular/cli/bin/ng.js');
  const options = ['--configuration=development', '--source-map=false', `--output-path=${FOLDER}`];
  await promisify(execFile)(process.execPath, [ng, 'build', 'shell', ...options], { cwd: ROOT });
  const files = new Map<string, Buffer>();
  for (const entry of await readdir(FOLDER, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile())
      files.set(relative(FOLDER, path).replaceAll('\\', '/'), await readFile(path));
  }
  return files;
}

test('the in-memory provider signs in with any roles and no server, restores and signs out', async ({
  page,
}) => {
  const [shell, remote] = [await new StaticHost().start(), await new StaticHost().start()];
  remote.files = new RemoteBuild('probe').files;
  const config = {
    auth: { provider: 'in-memory' },
    remoteOrigins: [remote.url],
    remotes: [`${remote.url}/remote.manifest.json`],
  };
  shell.files = (await buildShell()).set('shell.config.json', Buffer.from(JSON.stringify(config)));
  shell.fallback = 'index.html';
  const posts: string[] = [];
  page.on('request', (request) => request.method() !== 'GET' && posts.push(request.url()));
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const secret = mainMenu(page).getByRole('link', { name: 'Probe secret' });
  const signInAs = async (roles: string) => {
    await page.getByLabel('Roles').fill(roles);
    await page.keyboard.press('Enter');
    await expect(page.getByText('Welcome, Pretend User.')).toBeVisible();
  };

  await page.goto(`${shell.url}/probe`);
  await expect(page.getByText('In-memory sign-in: nobody is checked')).toBeVisible();
  await expect(page.getByLabel('Roles')).toBeVisible();
  await expectAccessible(page);
  await signInAs('clerk, manager');
  await expect(page.getByText('For clerks')).toBeVisible();

  await page.reload();
  await expect(secret).toBeVisible();

  await button('Sign out').click();
  await button('Sign in').click();
  await signInAs('');
  await expect(mainMenu(page).getByRole('link', { name: 'Probe home' })).toBeVisible();
  await expect(secret).toBeHidden();
  expect(posts).toEqual([]);
  await page.close();
  await Promise.all([shell.stop(), remote.stop()]);
});
