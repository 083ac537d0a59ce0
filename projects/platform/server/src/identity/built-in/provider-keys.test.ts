import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeProtectedHeader } from 'jose';
import { instancesFor, TestBrowser } from '../../testing/public-api.ts';
import { rotateSigningKey } from './provider-keys.ts';

const kidOf = (token: string) => decodeProtectedHeader(token).kid;

async function signedInAtTwoInstances(t) {
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  const { start } = await instancesFor(t);
  const [one, other] = [await start(), await start()];
  const browser = new TestBrowser(one);
  return {
    one,
    other,
    browser,
    tokens: await browser.signIn('author@example.com'),
    statuses: ({ access_token }) =>
      Promise.all(
        [one, other].map(async (at) => (await at.withToken(access_token).get('/me')).status),
      ),
    published: async () =>
      JSON.parse((await browser.visit('/oidc/jwks')).text).keys.map(({ kid }) => kid),
  };
}

it('publishes a new key before it signs, and accepts the old one for as long as a sign-in', async (t) => {
  const { one, other, browser, tokens, statuses, published } = await signedInAtTwoInstances(t);
  const old = kidOf(tokens.access_token);
  const halfway = new TestBrowser(one);
  const page = await halfway.authorize();
  const { keyId } = await rotateSigningKey(one.context, { delaySeconds: 60, revoke: false });

  t.mock.timers.tick(5000);
  assert.deepEqual(await published(), [old, keyId]);
  const early = await browser.refresh(tokens);
  assert.equal(kidOf(early.access_token), old);

  t.mock.timers.tick(60_000);
  browser.address = other.url;
  const late = await browser.refresh(early);
  assert.deepEqual([kidOf(late.access_token), kidOf(late.id_token)], [keyId, keyId]);
  assert.deepEqual([await statuses(early), await statuses(late)].flat(), [200, 200, 200, 200]);
  assert.ok((await browser.authorize()).url.searchParams.has('code'));
  const callback = await halfway.submit(page, { demo: 'editor@example.com' });
  assert.equal(kidOf((await halfway.exchange(callback)).access_token), keyId);

  t.mock.timers.tick(14 * 3_600_000);
  assert.deepEqual(await published(), [keyId]);
  assert.deepEqual(await statuses(await browser.signIn('author@example.com')), [200, 200]);
});

it("refuses a revoked key's tokens, while their holder renews and can still sign out", async (t) => {
  const { one, browser, tokens, statuses, published } = await signedInAtTwoInstances(t);
  assert.deepEqual(await statuses(tokens), [200, 200]);
  const { keyId } = await rotateSigningKey(one.context, { delaySeconds: 5, revoke: true });
  t.mock.timers.tick(5000);

  assert.deepEqual(await published(), [keyId]);
  assert.deepEqual(await statuses(tokens), [401, 401]);
  assert.deepEqual(await statuses(await browser.refresh(tokens)), [200, 200]);
  const query = new URLSearchParams({
    id_token_hint: tokens.id_token,
    post_logout_redirect_uri: 'https://store.example/auth/signed-out',
  });
  assert.match((await browser.visit(`/oidc/session/end?${query}`)).text, /Sign out of/);
});
