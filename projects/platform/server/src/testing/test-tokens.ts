import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { ALGORITHM, audienceOf, issuerOf, providerKeys } from '../identity/public-api.ts';
import { recordKey } from '../people/public-api.ts';
import type { ServerContext } from '../core/public-api.ts';

const LIFE_SECONDS = 3600;

/** An access token as the built-in provider issues one, without the trip through its pages. */
export async function signAccessToken(
  context: ServerContext,
  personId: string,
  changes: { claims?: Record<string, unknown>; header?: Record<string, unknown> } = {},
): Promise<string> {
  const [key] = (await providerKeys(context)).signing;
  const grant = randomUUID();
  await context.db
    .insertInto('signInRecords')
    .values({
      key: recordKey('Grant', grant),
      kind: 'Grant',
      personId,
      grantId: grant,
      sealed: '',
      expiresAt: Date.now() + LIFE_SECONDS * 1000,
    })
    .execute();
  return new SignJWT({
    iss: issuerOf(context.settings),
    aud: audienceOf(context.settings),
    sub: personId,
    exp: Math.floor(Date.now() / 1000) + LIFE_SECONDS,
    grant,
    ...changes.claims,
  })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'at+jwt', kid: key.kid, ...changes.header })
    .sign(key);
}
