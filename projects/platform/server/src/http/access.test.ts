import assert from 'node:assert/strict';
import { it } from 'node:test';
import Fastify from 'fastify';
import { enforceAccess, sendProblem } from './public-api.ts';

it('refuses to register a route that does not say who may call it', () => {
  const api = Fastify();
  enforceAccess(api, [], []);
  assert.throws(() => api.get('/open', () => 'secret'), /GET \/open does not say who may call it/);
});

it('refuses to register a route that asks for a misspelt permission', () => {
  const api = Fastify();
  enforceAccess(api, [], ['notes:read']);
  const add = (access) => () => api.get(`/${access}`, { config: { access } }, () => 'secret');
  assert.doesNotThrow(add('notes:read'));
  assert.throws(add('notes:raed'), /needs "notes:raed", which is not declared/);
});

it("keeps an unexpected error's message from the caller", async () => {
  const api = Fastify().setErrorHandler(sendProblem);
  api.get('/', () => Promise.reject(new Error('secret')));

  const response = await api.inject('/');

  assert.equal(response.statusCode, 500);
  assert.match(response.json().detail, /under request req-1/);
  assert.doesNotMatch(response.body, /secret/);
});
