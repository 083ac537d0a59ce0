import { createHash, randomUUID } from 'node:crypto';
import { PUBLISH_PERMISSION } from '#contracts/access';
import { recordAudit } from '../../audit/public-api.ts';
import type { AuditEntry } from '../../audit/public-api.ts';
import type { Database, Tables } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { Caller } from '../../http/public-api.ts';
import { randomSecret } from '../../core/public-api.ts';

/** Lets a secret scanner, and the API, tell a deploy token from any other. */
const PREFIX = 'lmd_';

export type DeployToken = Omit<Tables['deployTokens'], 'id' | 'secretHash'>;

/** What a token may change. Null is no limit. */
export type TokenLimits = Pick<DeployToken, 'remote' | 'kind'>;

type NewToken = Pick<DeployToken, 'name' | 'remote'> &
  Partial<Pick<DeployToken, 'kind' | 'expiresAt'>>;

/** What a token is good for, such as "every frame, until …". */
export function describeLimits({ remote, kind, expiresAt }: NewToken): string {
  const what =
    remote === null ? `every ${kind ?? 'remote'}` : `${kind ? 'the frame ' : ''}${remote}`;
  return expiresAt ? `${what}, until ${expiresAt}` : what;
}

/** Makes a token and gives its secret, which is never stored and cannot be shown again. */
export async function createDeployToken(
  db: Database,
  actor: AuditEntry['actor'],
  token: NewToken,
): Promise<string> {
  const { name } = token;
  const secret = PREFIX + randomSecret();
  const createdAt = new Date().toISOString();
  await db.transaction().execute(async (transaction) => {
    const created = await transaction
      .insertInto('deployTokens')
      .values({ ...token, id: randomUUID(), secretHash: hashOf(secret), createdAt })
      .onConflict((conflict) => conflict.column('name').doNothing())
      .returning('id')
      .executeTakeFirst();
    if (!created) {
      throw new Problem(409, `A token named "${name}" exists or once did. Choose another name.`);
    }
    const summary = `Created the deploy token "${name}" for ${describeLimits(token)}.`;
    await recordAudit(transaction, { actor, action: 'token.created', summary });
  });
  return secret;
}

/** Ends a token from its next request on. Revoking one twice does no harm. */
export async function revokeDeployToken(
  db: Database,
  actor: AuditEntry['actor'],
  name: string,
): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    const revoked = await transaction
      .updateTable('deployTokens')
      .set({ revokedAt: new Date().toISOString() })
      .where('name', '=', name)
      .where('revokedAt', 'is', null)
      .returning('id')
      .executeTakeFirst();
    if (revoked) {
      const summary = `Revoked the deploy token "${name}".`;
      await recordAudit(transaction, { actor, action: 'token.revoked', summary });
    } else if (!(await listDeployTokens(transaction)).some((token) => token.name === name)) {
      throw new Problem(404, `There is no deploy token named "${name}".`);
    }
  });
}

export function listDeployTokens(db: Database): Promise<DeployToken[]> {
  return db
    .selectFrom('deployTokens')
    .select(['name', 'remote', 'kind', 'createdAt', 'expiresAt', 'revokedAt'])
    .orderBy('name')
    .execute();
}

export async function authenticateDeployToken(
  db: Database,
  secret: string,
): Promise<Caller | undefined> {
  if (!secret.startsWith(PREFIX)) return undefined;
  const token = await db
    .selectFrom('deployTokens')
    .select(['id', 'name', 'expiresAt', 'revokedAt'])
    .where('secretHash', '=', hashOf(secret))
    .executeTakeFirst();
  if (!token) throw new Problem(401, 'This server did not issue that deploy token.');
  if (token.revokedAt !== null) throw new Problem(401, 'The deploy token has been revoked.');
  if (token.expiresAt !== null && Date.parse(token.expiresAt) <= Date.now()) {
    throw new Problem(401, `The deploy token expired at ${token.expiresAt}.`);
  }
  const name = `Deploy token ${token.name}`;
  return {
    kind: 'deploy-token',
    id: token.id,
    name,
    permissions: [PUBLISH_PERMISSION, 'remotes:release'],
  };
}

/** Only a deploy token has any: not a person, nor the server itself. */
export async function limitsOf(
  db: Database,
  caller: Caller | AuditEntry['actor'],
): Promise<TokenLimits> {
  if (!('kind' in caller) || caller.kind === 'person') return { remote: null, kind: null };
  return db
    .selectFrom('deployTokens')
    .select(['remote', 'kind'])
    .where('id', '=', caller.id)
    .executeTakeFirstOrThrow();
}

// The secret is 256 random bits, so a fast hash is as safe as a slow one.
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
