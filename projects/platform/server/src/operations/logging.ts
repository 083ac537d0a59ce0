import { randomUUID } from 'node:crypto';
import type { FastifyReply, FastifyRequest, FastifyServerOptions } from 'fastify';
import type { ServerSettings } from '../core/public-api.ts';

const REQUEST_ID = 'x-request-id';

/** Logs a request by its route's pattern. A real URL can hold a code, a token or a secret link. */
export function loggingOptions({
  logLevel,
  trustProxy,
}: ServerSettings): Pick<FastifyServerOptions, 'logger' | 'genReqId'> {
  return {
    logger: {
      level: logLevel,
      serializers: {
        req: (request: FastifyRequest) => ({
          method: request.method,
          url: request.routeOptions.url,
          remoteAddress: request.ip,
        }),
      },
    },
    // Behind a proxy its id is kept, so that one id finds a request in both logs.
    genReqId({ headers }) {
      const given = trustProxy && headers[REQUEST_ID];
      return typeof given === 'string' && /^[\w-]{16,64}$/.test(given) ? given : randomUUID();
    },
  };
}

/** Tells the caller the id under which the log has their request. */
export function withRequestId(reply: FastifyReply): FastifyReply {
  // On the raw response, because the identity provider writes its own.
  reply.raw.setHeader(REQUEST_ID, reply.request.id);
  return reply;
}
