import { Service } from '@angular/core';
import { openDB } from 'idb';
import type { DBSchema } from 'idb';
import { keepOpen } from './keep-open';
import { storageName } from './storage-name';

export interface DiskCopy {
  readonly revision: number;
  readonly text: string;
}

interface CopiesSchema extends DBSchema {
  copies: { key: string; value: DiskCopy };
}

/**
 * Copies of `localStorage` items, in IndexedDB. A browser writes `localStorage` to disk up to a
 * minute late, so a crash takes it back in time. The database is one of its own: a new store in the
 * till's would lock an earlier release out of its unsent sales after a rollback.
 */
@Service({ autoProvided: false })
export class DiskCopies {
  readonly #name = `${storageName()}.copies`;
  readonly #open = keepOpen<CopiesSchema>((callbacks) =>
    openDB(this.#name, 1, { upgrade: (db) => db.createObjectStore('copies'), ...callbacks }),
  );

  async read(key: string): Promise<DiskCopy | undefined> {
    return (await this.#open()).get('copies', key);
  }

  /** Resolves once the copy would survive a power cut. */
  async write(key: string, copy: DiskCopy): Promise<void> {
    const db = await this.#open();
    const { store, done } = db.transaction('copies', 'readwrite', { durability: 'strict' });
    await Promise.all([store.put(copy, key), done]);
  }
}
