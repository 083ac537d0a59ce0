import { rmSync } from 'node:fs';
import { expect, mainMenu, signIn, test } from '../support/public-api.ts';
import { StaticHost } from '../support/static-host.ts';
import { heading } from './page-probes.ts';
import { deployEnv, filesIn } from './publish.ts';
import { LEMONMART, NG, Workspace } from './workspace.ts';

test("five commands lead from ng new to the shell's menu, and the app still runs alone", async ({
  page,
  server,
}) => {
  const home = new Workspace('adopt');
  rmSync(home.path('diary'), { recursive: true, force: true });
  const inApp = (line: string, env?: NodeJS.ProcessEnv) => home.run(`cd diary && ${line}`, env);

  await home.run(`${NG} new diary --defaults --skip-install --skip-git`);
  await inApp('git init -q && git add -A');
  const dry = await inApp(`${LEMONMART} remote init --roles clerk --dry-run`);
  expect(await inApp('git diff --name-only; git ls-files --others')).toBe('');
  const said = await inApp(`${LEMONMART} remote init --roles clerk`);
  const written = await inApp('git diff --name-only; git ls-files --others');
  await inApp('npm install');
  await inApp('npm run publish:remote', deployEnv(server));

  for (const output of [dry, said]) {
    const listed = output.match(/(?<=^ {2}(create|edit) +)[^\s:]+/gm)!;
    expect(listed).toEqual(written.trim().split('\n').sort());
  }
  await signIn(page, 'clerk', '/');
  await mainMenu(page).getByRole('link', { name: 'Diary' }).click();
  await expect(heading(page)).toHaveText('Hello, diary');
  await page.screenshot({ path: test.info().outputPath('diary.png') });

  await inApp('npm run build');
  const alone = await new StaticHost().start();
  try {
    alone.files = filesIn(home.path('diary/dist/diary/browser'));
    alone.fallback = 'index.html';
    await page.goto(alone.url);
    await expect(heading(page)).toHaveText('Hello, diary');
  } finally {
    await page.close();
    await alone.stop();
  }
});
