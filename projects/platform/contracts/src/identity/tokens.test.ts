import assert from 'node:assert/strict';
import { it } from 'node:test';
import { UnsecuredJWT } from 'jose';
import { classifyTokenError } from './provider-errors.ts';
import { lifetimeOf } from './tokens.ts';

it("takes a token's lifetime from the answer, its claims, the clock, or else a guess", (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: 1000_000 });
  const jwt = (claims) => new UnsecuredJWT(claims).encode();
  assert.deepEqual(
    [
      lifetimeOf(jwt({ iat: 0, exp: 60 }), '30', true),
      lifetimeOf(jwt({ iat: 0, exp: 60 }), undefined, true),
      lifetimeOf(jwt({ exp: 1090 }), 0, true),
      lifetimeOf('opaque', undefined, true),
      lifetimeOf('opaque', undefined, false),
    ],
    [30, 60, 90, 300, 86_400],
  );
});

it('ends a sign-in only when the provider refuses its grant', () => {
  for (const [status, body, isFinal, reason] of [
    [
      400,
      { error: 'invalid_grant', error_description: 'secret-token' },
      true,
      /\(invalid_grant\)\.$/,
    ],
    [403, { error: 'Unknown token secret-token' }, true, /\(403\)\.$/],
    [400, '', true, /\(400\)/],
    [400, { error: 'invalid_client' }, false, /clientId/],
    [401, '', false, /clientId/],
    [400, { error: 'temporarily_unavailable' }, false, /error 400/],
    [400, ' <html>', false, /error 400/],
    [403, { message: 'Blocked' }, false, /error 403/],
    [307, '', false, /redirects/],
    [0, '', false, /redirects/],
  ]) {
    const found = classifyTokenError(status, body);
    assert.equal(found.isFinal, isFinal, JSON.stringify([status, body]));
    assert.match(found.reason, reason);
  }
});
