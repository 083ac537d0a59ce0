import type { StoreSettings } from '#store/contracts/settings';
import type { Migrations } from '#server/plugin';

declare module '../database.ts' {
  interface Tables {
    /** Every version is kept: a receipt is priced and printed under the one that it was sold with. */
    storeSettings: { version: number; settings: string };
  }
}

/** What a new store starts with. Version 0 of every database holds a copy. */
export const DEFAULT_SETTINGS: StoreSettings = {
  version: 0,
  name: 'LemonMart',
  receiptHeader: '',
  receiptFooter: 'Thank you!',
  currency: 'USD',
  currencyDecimals: 2,
  locale: 'en-US',
  timeZone: 'UTC',
  pricesIncludeTax: false,
  taxRates: [
    { id: 'standard', name: 'Standard', rate: 0 },
    { id: 'zero', name: 'Tax-free', rate: 0 },
  ],
  defaultTaxRateId: 'standard',
  cashierDiscountLimit: 10_000,
};

export const migrations: Migrations = {
  '0001-store': {
    async up(db) {
      await db.schema
        .createTable('storeSettings')
        .addColumn('version', 'integer', (column) => column.primaryKey())
        .addColumn('settings', 'text', (column) => column.notNull())
        .execute();
      await db
        .insertInto('storeSettings')
        .values({ version: 0, settings: JSON.stringify(DEFAULT_SETTINGS) })
        .execute();
    },
  },
};
