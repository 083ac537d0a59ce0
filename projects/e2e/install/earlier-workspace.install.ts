import { COMMAND, expect, mainMenu, ROOT, signIn } from '../support/public-api.ts';
import { deployEnv } from '../frameworks/publish.ts';
import { test } from './bare-machine.ts';

/** 0.1.0 before plug-ins, whose workspaces did not have the command. */
const EARLIER_RELEASE = '969d3e3';

test('a workspace that 0.1.0 before plug-ins made still builds, publishes and takes a new remote', async ({
  machine,
  page,
  startServer,
}) => {
  const [release, folder] = [machine.folder('release'), machine.folder('earlier')];
  await machine.run(release, `git clone --no-checkout "${ROOT}" .`);
  await machine.run(release, `git checkout ${EARLIER_RELEASE}`);
  await machine.run(release, 'node projects/cli/src/setup/main.js kit');
  const earlier = 'node ../release/projects/cli/bin/lemonmart.js';
  await machine.run(folder, `${earlier} remote new deli --roles clerk`);

  const today = `"${process.execPath}" "${COMMAND}"`;
  expect(await machine.run(folder, `${today} remote new fish --roles clerk`)).toContain(
    'npm install',
  );
  await machine.run(folder, 'npm install');
  const server = await startServer();
  for (const name of ['deli', 'fish']) {
    await machine.run(folder, `npx --no ng build ${name}`);
    await machine.run(folder, `npx --no lemonmart remote publish dist/${name}`, deployEnv(server));
  }

  await signIn(page, 'clerk', server.url);
  for (const name of ['Deli', 'Fish']) {
    await mainMenu(page).getByRole('link', { name }).click();
    await expect(page.getByRole('heading', { level: 1, name })).toBeVisible();
    await expect(page.getByText('Hello, Demo Clerk.')).toBeVisible();
  }
});
