import { DestroyRef, inject } from '@angular/core';
import type { IDBPDatabase, OpenDBCallbacks } from 'idb';

/**
 * Gives one connection to a database for as long as the caller lives. The function rejects when the
 * browser allows no storage, and its next call tries again.
 */
export function keepOpen<Schema>(
  open: (callbacks: OpenDBCallbacks<Schema>) => Promise<IDBPDatabase<Schema>>,
): () => Promise<IDBPDatabase<Schema>> {
  let opening: Promise<IDBPDatabase<Schema>> | undefined;
  const close = (): void => {
    opening?.then((db) => db.close()).catch(() => undefined);
    opening = undefined;
  };
  inject(DestroyRef).onDestroy(close);
  return async () => {
    try {
      return await (opening ??= open({ blocking: close, terminated: () => (opening = undefined) }));
    } catch (error) {
      opening = undefined;
      throw error;
    }
  };
}
