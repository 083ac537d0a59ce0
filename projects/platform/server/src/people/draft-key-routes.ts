import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import type { Routes, ServerContext } from '../core/public-api.ts';
import { requireAccount } from './directory/read-people.ts';
import { keptSecret } from './encryption/secrets.ts';

const key = z.string().check(z.describe('32 bytes in base64.'));

/**
 * The keys that browsers encrypt drafts with. They derive from a secret that a rotation encrypts
 * again and does not change, as nothing here can reach the drafts.
 */
export async function draftKeyRoutes(routes: Routes, context: ServerContext): Promise<void> {
  const config = { access: 'signed-in' } as const;
  // Made at the start, so that every backup has it.
  const secret = await keptSecret(context, 'draft-keys', () => randomBytes(32).toString('base64'));
  const derive = (...purpose: string[]): string =>
    createHmac('sha256', secret).update(JSON.stringify(purpose)).digest('base64');

  routes.get(
    '/me/draft-key',
    {
      config,
      schema: {
        querystring: z.object({ deposit: z.optional(z.uuid()) }),
        response: { 200: z.object({ key, subject: z.string() }) },
      },
    },
    async ({ caller, query: { deposit } }) => {
      const { id, subject } = await requireAccount(context, caller.id);
      return { subject, key: deposit ? derive('deposit', subject, deposit) : derive('own', id) };
    },
  );

  // A shared browser may hold drafts that 0.1.0 before plug-ins left in the clear, of people who are
  // not signed in. Whoever is gets a new key to lock those with, which only their owner gets again.
  routes.post(
    '/me/draft-key/deposits',
    {
      config,
      schema: {
        body: z.strictObject({ subject: z.string().check(z.minLength(1), z.maxLength(255)) }),
        response: { 200: z.object({ key, deposit: z.uuid() }) },
      },
    },
    ({ body: { subject } }) => {
      const deposit = randomUUID();
      return { deposit, key: derive('deposit', subject, deposit) };
    },
  );
}
