import assert from 'node:assert/strict';
import { it } from 'node:test';
import { hashPassword, passwordMatches } from './password-hash.ts';

it('salts each hash, and makes it slow', async () => {
  const [one, other] = await Promise.all([hashPassword('the same'), hashPassword('the same')]);
  assert.notEqual(one, other);
  assert.match(one, /^\$scrypt\$ln=14,r=8,p=5\$[^$]{22}\$[^$]{43}$/);
});

it('checks a hash at the cost that it was made with, to the last character', async () => {
  const long = 'word '.repeat(40);
  const hash = await hashPassword(`${long}a`, { ln: 4, r: 8, p: 1 });
  assert.equal(await passwordMatches(`${long}a`, hash), true);
  assert.equal(await passwordMatches(`${long}b`, hash), false);
});

it('matches nothing for an account with no password', async () => {
  assert.equal(await passwordMatches('', null), false);
});
