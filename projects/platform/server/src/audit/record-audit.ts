import { randomUUID } from 'node:crypto';
import type { AnyDatabase, Database } from '../database/public-api.ts';
import { searchKey } from './search-key.ts';

export interface AuditEntry {
  /** The caller, or a bare name such as "Command line" when nobody is signed in. */
  readonly actor: { readonly id?: string; readonly name: string };
  /** The kind of event, as `noun.verb`: `remote.released`. */
  readonly action: string;
  /** What happened, as a sentence. */
  readonly summary: string;
}

/** Who the log says did what a command did. */
export const COMMAND_LINE = { name: 'Command line' };

/** Pass the transaction that makes the change, so that the two stand or fall together. */
export async function recordAudit(
  db: AnyDatabase,
  { actor, action, summary }: AuditEntry,
): Promise<void> {
  const at = new Date().toISOString();
  await (db as Database)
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
