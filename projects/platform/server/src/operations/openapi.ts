import swagger from '@fastify/swagger';
import type { SwaggerTransform } from '@fastify/swagger';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import * as z from 'zod/mini';
import { problemSchema } from '#contracts/http';
import type { Routes, ServerSettings } from '../core/public-api.ts';

const REFUSAL = {
  description: 'A refusal or a failure',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

/** `/openapi.json`, made from the schemas of the routes that are added to this scope after it. */
export async function describeApi(api: Routes, { publicUrl }: ServerSettings): Promise<void> {
  await api.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'LemonMart API', version: '1' },
      servers: [{ url: publicUrl + api.prefix }],
      components: {
        securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
        schemas: { Problem: z.toJSONSchema(problemSchema, { io: 'input' }) as object },
      },
    },
    transform: describeRoute,
  });
  api.get('/openapi.json', { config: { access: 'public' } }, () => api.swagger());
}

const describeRoute: SwaggerTransform = (given) => {
  const { schema, url } = jsonSchemaTransform({ ...given, schema: { ...given.schema } });
  const access = given.route.config?.access;
  const answers = schema.response ?? {
    200: { type: 'null', description: 'Done. The body, if there is one, is not JSON.' },
  };
  return {
    url,
    schema: {
      ...schema,
      tags: url.split('/').slice(3, 4),
      description: `Access: ${access ?? 'none'}.`,
      security: access === 'public' ? [] : [{ bearer: [] }],
      response: { ...answers, default: REFUSAL },
    },
  };
};
