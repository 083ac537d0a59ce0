import { Service } from '@angular/core';
import { openDB } from 'idb';
import type { DBSchema, IDBPDatabase, OpenDBCallbacks } from 'idb';
import type { CatalogPage } from '../catalog/till-product';
import type { UnsentSale } from '../outbox/unsent-sale';
import { keepOpen } from './keep-open';
import { storageName } from './storage-name';

interface TillSchema extends DBSchema {
  unsent: { key: string; value: UnsentSale };
  /** Applied in key order, they give the catalog. */
  catalog: { key: number; value: CatalogPage };
}

/** The format of what is stored. A later one must carry unsent sales over in `upgrade`. */
const FORMAT = 1;

export function openTillDatabase(
  name: string,
  callbacks: OpenDBCallbacks<TillSchema> = {},
): Promise<IDBPDatabase<TillSchema>> {
  return openDB<TillSchema>(name, FORMAT, {
    upgrade(db) {
      db.createObjectStore('unsent');
      db.createObjectStore('catalog', { autoIncrement: true });
    },
    ...callbacks,
  });
}

/** This user's IndexedDB database. It outlives their sign-in, since it can hold sales. */
@Service({ autoProvided: false })
export class TillDatabase {
  readonly name = storageName();
  /** Rejects when the browser allows no storage. The next call tries again. */
  readonly open = keepOpen<TillSchema>((callbacks) => openTillDatabase(this.name, callbacks));
}
