import { createHash } from 'node:crypto';
import type { Database } from '../../database/public-api.ts';

/** One browser's sign-in at the built-in provider. */
export interface SignIn {
  readonly sessionUid: string;
  readonly grantId: string | undefined;
}

export function recordKey(kind: string, id: string): string {
  return createHash('sha256').update(`${kind}:${id}`).digest('base64url');
}

/** Ends a person's sessions and grants, and with them every token, at once. */
export async function endSignIns(db: Database, personId: string, except?: SignIn): Promise<void> {
  let query = db
    .updateTable('signInRecords')
    .set({ endedAt: Date.now() })
    .where('personId', '=', personId);
  if (except) {
    query = query
      .where('sessionUid', 'is distinct from', except.sessionUid)
      .where('grantId', 'is distinct from', except.grantId ?? '');
  }
  await query.execute();
}
