import type { Database, Tables } from '../database.ts';

/** Keeps others from changing products until the transaction ends, and raises the revision. */
export function lockCatalog(
  trx: Database,
): Promise<Pick<Tables['catalogState'], 'revision' | 'pendingImportId'>> {
  return trx
    .updateTable('catalogState')
    .set((eb) => ({ revision: eb('revision', '+', 1) }))
    .returning(['revision', 'pendingImportId'])
    .executeTakeFirstOrThrow();
}
