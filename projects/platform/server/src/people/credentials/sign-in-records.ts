import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';
import type { Database, Tables } from '../../database/public-api.ts';
import { digestOf } from '../../core/public-api.ts';

export function recordKey(kind: string, id: string): string {
  return digestOf(`${kind}:${id}`);
}

type Condition = (eb: ExpressionBuilder<Tables, 'signInRecords'>) => Expression<SqlBool>;

/** It locks them in one order, so that two callers who end the same records cannot deadlock. */
export async function endRecords(db: Database, chosen: Condition): Promise<void> {
  const keys = db.selectFrom('signInRecords').select('key').where(chosen).orderBy('key');
  await db
    .updateTable('signInRecords')
    .set({ endedAt: Date.now() })
    .where('key', 'in', keys.forNoKeyUpdate())
    .execute();
}

/** Ends a person's sessions and grants, and with them every token, at once. */
export function endSignIns(db: Database, personId: string, keptSessionUid?: string): Promise<void> {
  return endRecords(db, (eb) => {
    const theirs = eb('personId', '=', personId);
    if (keptSessionUid === undefined) return theirs;
    // Not a plain "not": most records lack one of the two columns, and null is not false.
    return theirs.and(belongsTo(eb, keptSessionUid), 'is not', true);
  });
}

/** Ends one of a person's sessions, and every token that came of it, for whichever client. */
export function endSignIn(db: Database, personId: string, sessionUid: string): Promise<void> {
  return endRecords(db, (eb) => eb('personId', '=', personId).and(belongsTo(eb, sessionUid)));
}

/** A grant does not name its session, but each of its codes and refresh tokens names both. */
function belongsTo(
  eb: ExpressionBuilder<Tables, 'signInRecords'>,
  sessionUid: string,
): Expression<SqlBool> {
  const grants = eb
    .selectFrom('signInRecords as issued')
    .select('issued.grantId')
    .where('issued.sessionUid', '=', sessionUid);
  return eb.or([eb('sessionUid', '=', sessionUid), eb('grantId', 'in', grants)]);
}
