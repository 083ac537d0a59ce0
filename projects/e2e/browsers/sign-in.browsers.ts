import { expect } from '../support/public-api.ts';
import { test } from './browser-test.ts';
import { ageToken, see, signIn, submitSignIn, textOf } from './tab.ts';

const SESSION = `JSON.parse(localStorage.getItem('lemonmart.auth:/:session'))`;

test('signs in, restores, renews, and signs out with the server there and gone', async ({
  tab,
  startServer,
}) => {
  const server = await startServer();
  const asked = `${server.url}/inventory/products?search=milk#top`;

  await test.step('sign in, at the second try', async () => {
    await tab.goto(asked);
    await submitSignIn(tab, 'clerk', 'not the password');
    await see(tab, /password/i, '[role=alert]');
    await submitSignIn(tab, 'clerk');
    await see(tab, 'Whole milk');
    expect(await tab.url()).toBe(asked);
  });

  await test.step('restore, and renew a token that has expired', async () => {
    const before = await tab.evaluate(`${SESSION}.accessToken`);
    await ageToken(tab);
    await tab.reload();
    await expect.poll(() => tab.evaluate(`${SESSION}.accessToken`)).not.toBe(before);
    await see(tab, 'Whole milk');
  });

  await test.step("another role's remote stays shut", async () => {
    await tab.goto(`${server.url}/pos`);
    await see(tab, /access/i, 'h1');
    expect(await tab.evaluate('caches.keys()'), 'an offline copy').toEqual([]);
  });

  await test.step('sign out, and the provider asks the next user', async () => {
    await tab.click('Sign out');
    await see(tab, 'You are signed out', 'h1');
    expect(await textOf(tab)).not.toContain('be reached');
    await tab.evaluate('localStorage.clear()');
    await signIn(tab, 'clerk', asked);
    await see(tab, 'Whole milk');
  });

  await test.step('sign out with the server gone, and no offline copy', async () => {
    await server.stop();
    await tab.click('Sign out');
    await see(tab, /^You are signed out The server cannot be reached/);
    expect(await tab.evaluate(SESSION)).toBeNull();
    await server.resume();
    await tab.click('Sign in');
    await submitSignIn(tab, 'newhire');
    await see(tab, 'Sign out');
  });
});
