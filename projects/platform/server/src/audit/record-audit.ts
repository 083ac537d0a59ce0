import { randomUUID } from 'node:crypto';
import type { Database } from '../database/public-api.ts';
import { searchKey } from './search-key.ts';

export interface AuditEntry {
  /** The caller, or a bare name such as "Command line" when nobody is signed in. */
  readonly actor: { readonly id?: string; readonly name: string };
  /** The kind of event, as `subject.verb`: `remote.released`. */
  readonly action: string;
  /** What happened, as a sentence. */
  readonly summary: string;
}

/** Pass the transaction that makes the change, so that the two stand or fall together. */
export async function recordAudit(
  db: Database,
  { actor, action, summary }: AuditEntry,
): Promise<void> {
  const at = new Date().toISOString();
  await db
    .insertInto('auditEvents')
    .values({
      id: randomUUID(),
      at,
      actorId: actor.id ?? null,
      actorName: actor.name,
      action,
      summary,
      searchKey: searchKey(`${actor.name} ${summary}`),
    })
    .execute();
}
