import { computed, inject, Service, signal } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
import { STORAGE_PREFIX, storageName } from '../storage/storage-name';
import { openTillDatabase } from '../storage/till-database';
import { refusalOf, TillApi } from '../till/till-api';
import type { UnsentSale } from './unsent-sale';

/** The unsent sales that other people have left in this browser. */
@Service({ autoProvided: false })
export class LeftSales {
  readonly #api = inject(TillApi);
  readonly #ownName = storageName();
  readonly #sales = signal<readonly { database: string; sale: UnsentSale }[]>([]);

  /** How many each has left. What they sold is not for another cashier's eyes. */
  readonly byCashier = computed(() => {
    const names = new Map(
      this.#sales().map(({ database, sale }) => [database, sale.receipt.cashierName]),
    );
    return [...names].map(([database, name]) => ({
      name,
      count: this.#sales().filter((left) => left.database === database).length,
    }));
  });

  /** Never rejects. */
  async read(): Promise<void> {
    // Whoever has sold here has a till on record, and not every browser can list its databases.
    const databases = new SafeStorage('shared')
      .keys()
      .filter((key) => key.startsWith(STORAGE_PREFIX) && key.endsWith('.till.v1'))
      .map((key) => key.slice(0, -'.till.v1'.length))
      .filter((name) => name !== this.#ownName);
    const found = await Promise.all(
      databases.map(async (database) => {
        const sales = await using(database, (db) => db.getAll('unsent')).catch(() => []);
        return sales
          .filter((sale) => !sale.refusal?.withManager)
          .map((sale) => ({ database, sale }));
      }),
    );
    this.#sales.set(
      found.flat().sort((a, b) => a.sale.receipt.soldAt.localeCompare(b.sale.receipt.soldAt)),
    );
  }

  /**
   * Sends them in their cashiers' names, which takes a manager. Rejects when the server is silent.
   * @returns Why each was refused that was.
   */
  async send(): Promise<string[]> {
    const refusals: string[] = [];
    try {
      for (const { database, sale } of this.#sales()) {
        const body = { ...sale.input, offlineAt: sale.receipt.soldAt };
        const gone = await this.#api.post('/forwarded-sales', { body }).then(
          () => true,
          (error: unknown) => {
            const refusal = refusalOf(error);
            if (!refusal) throw error;
            refusals.push(refusal.detail);
            // The server holds it now, under refused sales.
            return refusal['kept'] === true;
          },
        );
        if (gone) await using(database, (db) => db.delete('unsent', sale.input.id));
      }
    } finally {
      await this.read();
    }
    return refusals;
  }
}

async function using<T>(
  name: string,
  work: (db: Awaited<ReturnType<typeof openTillDatabase>>) => Promise<T>,
): Promise<T> {
  const db = await openTillDatabase(name);
  return work(db).finally(() => db.close());
}
