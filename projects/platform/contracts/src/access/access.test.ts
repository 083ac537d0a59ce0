import assert from 'node:assert/strict';
import { it } from 'node:test';
import { admits, permissionsFor } from './public-api.ts';

it('admits a user who holds any one of the required roles', () => {
  assert.equal(admits(['a', 'b'], ['b']), true);
  assert.equal(admits(['a', 'b'], ['c']), false);
});

it('admits a user with no role only where "*" is listed', () => {
  assert.equal(admits(['*'], []), true);
  assert.equal(admits([], ['a']), false);
});

it('gives a role named "*" no special power', () => {
  assert.equal(admits(['a'], ['*']), false);
});

it('joins the permissions of several roles, each once', () => {
  assert.deepEqual(permissionsFor(['a', 'b'], { a: ['x', 'y'], b: ['y', 'z'] }), ['x', 'y', 'z']);
});

it('grants nothing to an unknown role, even one named like a built-in property', () => {
  assert.deepEqual(permissionsFor(['other', 'constructor', '__proto__'], { a: ['x'] }), []);
});
