import Fastify from 'fastify';
import type { FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { addSecurityHeaders, shellRoutes } from '../hosting/public-api.ts';
import { enforceAccess, Problem, sendProblem } from '../http/public-api.ts';
import type { Authenticator } from '../http/public-api.ts';
import { checkInput, limitAddresses, limitCallers, LIMITS } from '../limits/public-api.ts';
import {
  addMetrics,
  describeApi,
  healthRoutes,
  loggingOptions,
  withRequestId,
} from '../operations/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { SUBJECTS } from './features.ts';

/** The whole server, not yet listening. Closing it closes the context's database. */
export function createServer(context: ServerContext): FastifyInstance {
  z.config(en());
  const server = Fastify({
    ...loggingOptions(context.settings),
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: LIMITS.requestSeconds * 1000,
    pluginTimeout: 0,
    trustProxy: context.settings.trustProxy ?? false,
    // A request that reaches a stopping server on an open connection is still served.
    return503OnClosing: false,
    // An address that cannot be routed reaches no hook.
    frameworkErrors: (error, request, reply) => sendProblem(error, request, withRequestId(reply)),
  });
  server.setValidatorCompiler(validatorCompiler);
  server.setSerializerCompiler(serializerCompiler);
  server.setErrorHandler(sendProblem);
  server.setNotFoundHandler(notFound);
  server.addHook('onClose', () => context.db.destroy());
  server.addHook('onRequest', async (_request, reply) => void withRequestId(reply));
  addSecurityHeaders(server, context.settings);
  limitAddresses(server, context.settings);
  addMetrics(server, context.settings);

  void server.register(async () => seedDemo(context));
  void server.register(async (api: Routes) => apiRoutes(api, context), { prefix: '/api/v1' });
  for (const routes of [healthRoutes, ...SUBJECTS.map((subject) => subject.site)]) {
    void server.register(async (scope: Routes) => routes?.(scope, context));
  }
  void server.register(async (scope: Routes) => shellRoutes(scope, context, SUBJECTS));
  return server;
}

async function seedDemo(context: ServerContext): Promise<void> {
  if (!context.settings.demo) return;
  for (const subject of SUBJECTS) await subject.seedDemo?.(context);
}

async function apiRoutes(api: Routes, context: ServerContext): Promise<void> {
  const authenticators: Authenticator[] = [];
  for (const { authenticator } of SUBJECTS) {
    if (authenticator) authenticators.push(await authenticator(context));
  }
  api.addHook('onRequest', async (_request, reply) => {
    void reply.header('cache-control', 'no-store');
  });
  enforceAccess(api, authenticators);
  limitCallers(api, context.settings);
  checkInput(api);
  await describeApi(api, context.settings);
  for (const subject of SUBJECTS) {
    await api.register(async (scope: Routes) => subject.api?.(scope, context));
  }
}

function notFound(): never {
  throw new Problem(404, 'There is nothing at this address.');
}
