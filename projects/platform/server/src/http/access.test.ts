import assert from 'node:assert/strict';
import { it } from 'node:test';
import Fastify from 'fastify';
import { enforceAccess, sendProblem } from './public-api.ts';

it('refuses to register a route that does not say who may call it', () => {
  const api = Fastify();
  enforceAccess(api, []);
  assert.throws(() => api.get('/open', () => 'secret'), /GET \/open does not say who may call it/);
});

it("keeps an unexpected error's message from the caller", async () => {
  const api = Fastify().setErrorHandler(sendProblem);
  api.get('/', () => Promise.reject(new Error('secret')));

  const response = await api.inject('/');

  assert.equal(response.statusCode, 500);
  assert.match(response.json().detail, /under request req-1/);
  assert.doesNotMatch(response.body, /secret/);
});
