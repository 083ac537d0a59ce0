import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  expect,
  expectAccessible,
  ROOT,
  SERVER_TOKENS,
  submitSignIn,
  testWithoutServer as test,
} from '../support/public-api.ts';
import { BROWSER_TOKENS_ONLY } from '../sign-in/token-watch.ts';
import { startCustomServer } from './custom-server.ts';
import { startMockProvider } from './mock-provider.ts';
import { SHAPES } from './provider-shapes.ts';
import { signInStory, USER } from './sign-in-story.ts';

for (const [name, shape] of Object.entries(SHAPES)) {
  // Each preset's rules have Node and Karma tests, and `npm run test:interop` has every story.
  if (!SERVER_TOKENS && !['Keycloak', 'Entra ID'].includes(name)) continue;
  signInStory(`oauth2-mock-server as ${name}`, () => startMockProvider(shape));
}

if (!SERVER_TOKENS) signInStory('a custom server', startCustomServer);

function shellScriptsWith(text: string) {
  const folder = join(ROOT, 'dist/shell');
  return readdirSync(folder).filter(
    (file) => file.endsWith('.js') && readFileSync(join(folder, file)).includes(text),
  );
}

test(
  "the form shows its own errors and the server's, and loads no other provider's code",
  BROWSER_TOKENS_ONLY,
  async ({ page, startServer, consoleErrors }) => {
    consoleErrors.allow(/401.*\/login$/);
    const custom = await startCustomServer();
    const server = await startServer({ demo: false, config: custom.config });
    const fetched: string[] = [];
    page.on('request', (request) => fetched.push(request.url().split('/').at(-1)!));

    await page.goto(server.url);
    await submitSignIn(page, 'outsider', '');
    await expect(page.getByText('Enter your password.')).toBeVisible();
    await expect(page.getByLabel('Email')).toBeFocused();
    await submitSignIn(page, USER.email, 'wrong');
    await expect(page.getByText('That is not a login we know.')).toBeVisible();
    await expectAccessible(page);
    expect(custom.paths).toEqual(['/login']);

    for (const marker of [
      'code_challenge',
      'revocation_endpoint',
      'signInWithPassword',
      'unsent-sign-out',
    ]) {
      const scripts = shellScriptsWith(marker);
      expect(scripts.length, marker).toBeGreaterThan(0);
      expect(scripts.filter((file) => fetched.includes(file))).toEqual([]);
    }
    await custom.stop();
  },
);

test('a production build holds a refusal in place of the in-memory provider', () => {
  expect(shellScriptsWith('Pretend User')).toEqual([]);
  expect(shellScriptsWith('not part of a production build')).toHaveLength(1);
});
