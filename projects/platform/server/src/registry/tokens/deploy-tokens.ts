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

/** Makes a token and gives its secret, which is never stored and cannot be shown again. */
export async function createDeployToken(
  db: Database,
  actor: AuditEntry['actor'],
  { name, remote }: Pick<DeployToken, 'name' | 'remote'>,
): Promise<string> {
  const secret = PREFIX + randomSecret();
  const createdAt = new Date().toISOString();
  await db.transaction().execute(async (transaction) => {
    const created = await transaction
      .insertInto('deployTokens')
      .values({ id: randomUUID(), name, remote, secretHash: hashOf(secret), createdAt })
      .onConflict((conflict) => conflict.column('name').doNothing())
      .returning('id')
      .executeTakeFirst();
    if (!created) {
      throw new Problem(409, `A token named "${name}" exists or once did. Choose another name.`);
    }
    const summary = `Created the deploy token "${name}" for ${remote ?? 'every remote'}.`;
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
    .select(['name', 'remote', 'createdAt', 'revokedAt'])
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
    .select(['id', 'name', 'revokedAt'])
    .where('secretHash', '=', hashOf(secret))
    .executeTakeFirst();
  if (!token) throw new Problem(401, 'This server did not issue that deploy token.');
  if (token.revokedAt !== null) throw new Problem(401, 'The deploy token has been revoked.');
  const name = `Deploy token ${token.name}`;
  return {
    kind: 'deploy-token',
    id: token.id,
    name,
    permissions: [PUBLISH_PERMISSION, 'remotes:release'],
  };
}

/** The one remote that a caller is limited to, or null when they may change them all. */
export async function remoteLimitOf(db: Database, { kind, id }: Caller): Promise<string | null> {
  if (kind === 'person') return null;
  const token = await db
    .selectFrom('deployTokens')
    .select('remote')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return token.remote;
}

// The secret is 256 random bits, so a fast hash is as safe as a slow one.
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
