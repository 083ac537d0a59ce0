import Fastify from 'fastify';
import type { FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { PLATFORM_PERMISSIONS, PUBLISH_PERMISSION } from '#contracts/access';
import { frameRoutes, frameRouting } from '../frames/public-api.ts';
import { addSecurityHeaders, shellRoutes } from '../hosting/public-api.ts';
import {
  answerClientError,
  enforceAccess,
  MAX_HEADER_BYTES,
  Problem,
  sendProblem,
} from '../http/public-api.ts';
import type { Authenticator } from '../http/public-api.ts';
import { checkInput, limitAddresses, limitCallers, LIMITS } from '../limits/public-api.ts';
import {
  addMetrics,
  describeApi,
  healthRoutes,
  loggingOptions,
  withRequestId,
} from '../operations/public-api.ts';
import { pluginContext } from '../core/public-api.ts';
import { pluginPeople } from '../people/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { FEATURES } from './open-context.ts';

/** The whole server, not yet listening. Closing it closes the context's database. */
export function createServer(context: ServerContext): FastifyInstance {
  z.config(en());
  const server = Fastify({
    ...loggingOptions(context.settings),
    ...frameRouting(context.settings),
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: LIMITS.requestSeconds * 1000,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    clientErrorHandler(this: FastifyInstance, error, socket) {
      // The error itself holds the request's bytes, and so its token.
      const { status, detail } = answerClientError(error, socket) ?? {};
      if (status === 431) this.log.warn({ reason: detail }, 'request refused');
    },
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
  for (const routes of [healthRoutes, frameRoutes, ...FEATURES.map((feature) => feature.site)]) {
    void server.register(async (scope: Routes) => routes?.(scope, context));
  }
  void server.register(async (scope: Routes) => shellRoutes(scope, context, FEATURES));
  return server;
}

async function seedDemo(context: ServerContext): Promise<void> {
  if (!context.settings.demo) return;
  for (const feature of FEATURES) await feature.seedDemo?.(context);
  for (const plugin of context.settings.plugins) await plugin.seedDemo(pluginContext(context));
}

async function apiRoutes(api: Routes, context: ServerContext): Promise<void> {
  const { plugins } = context.settings;
  const authenticators: Authenticator[] = [];
  for (const { authenticator } of FEATURES) {
    if (authenticator) authenticators.push(await authenticator(context));
  }
  api.addHook('onRequest', async (_request, reply) => {
    void reply.header('cache-control', 'no-store');
  });
  for (const feature of FEATURES) await feature.beforeAccess?.(api, context);
  const added = plugins.flatMap(({ permissions }) => permissions);
  enforceAccess(api, authenticators, [...PLATFORM_PERMISSIONS, PUBLISH_PERMISSION, ...added]);
  limitCallers(api, context.settings);
  checkInput(api);
  await describeApi(api, context.settings);
  for (const feature of FEATURES) {
    await api.register(async (scope: Routes) => feature.api?.(scope, context));
  }
  for (const plugin of plugins) {
    await api.register((scope: Routes) =>
      plugin.api(scope, pluginContext(context), pluginPeople(context)),
    );
  }
}

function notFound(): never {
  throw new Problem(404, 'There is nothing at this address.');
}
