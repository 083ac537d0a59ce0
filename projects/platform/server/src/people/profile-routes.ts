import * as z from 'zod/mini';
import { personEditSchema, personSchema } from '#contracts/people';
import { Problem } from '../http/public-api.ts';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { editPerson } from './directory/edit-person.ts';
import { readPerson } from './directory/read-people.ts';

/** One's own profile, and everyone's pictures. */
export function profileRoutes(routes: Routes, context: ServerContext): void {
  const config = { access: 'signed-in' } as const;
  const response = { 200: personSchema };

  routes.get('/me', { config, schema: { response } }, ({ caller }) =>
    readPerson(context, caller.id),
  );

  routes.put('/me', { config, schema: { body: personEditSchema, response } }, ({ body, caller }) =>
    editPerson(context, caller.id, body, caller),
  );

  routes.get(
    '/pictures/:id',
    { config: { access: 'public' }, schema: { params: z.object({ id: z.uuid() }) } },
    async ({ params }, reply) => {
      const picture = await context.db
        .selectFrom('pictures')
        .select(['type', 'bytes'])
        .where('id', '=', params.id)
        .executeTakeFirst();
      if (!picture) throw new Problem(404, 'There is no such picture.');
      return reply
        .type(picture.type)
        .header('cache-control', 'private, max-age=31536000, immutable')
        .header('x-content-type-options', 'nosniff')
        .send(Buffer.from(picture.bytes, 'base64'));
    },
  );
}
