import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { TestContext } from 'node:test';
import { decimalsOf } from '#store/contracts/settings';
import type { StoreSettings } from '#store/contracts/settings';
import { writeCsv } from '../../csv/public-api.ts';
import type { CsvFormat } from '../../csv/public-api.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { appendMovements } from '../../stock/public-api.ts';
import { openDatabase, schemaWith, testPlace } from '#server/testing';
import { store } from '../../plugin.ts';
import type { ImportOptions } from '../import/import-products.ts';
import { exportHeader, exportRows, importProducts, productByCode } from '../public-api.ts';

/** An empty store with no server around it, which goes when the test ends. */
export async function testStore(t: TestContext, changes: Partial<StoreSettings> = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-test-'));
  const db = await openDatabase(await testPlace(folder), schemaWith([store]));
  t.after(async () => {
    await db.destroy();
    await rm(folder, { recursive: true, force: true });
  });
  const settings = { ...(await readStoreSettings(db)), ...changes };
  settings.currencyDecimals = decimalsOf(settings.currency);
  await db
    .updateTable('storeSettings')
    .set({ settings: JSON.stringify(settings) })
    .execute();

  const run = (file: string | Buffer, options: Partial<ImportOptions> = {}) =>
    importProducts(db, Buffer.from(file), { actor: { name: 'Test' }, ...options });
  return {
    db,
    import: run,
    /** The errors of a dry run, each as `row column: message`. */
    errorsOf: async (file: string | Buffer) =>
      (await run(file, { dryRun: true })).errors.map(
        ({ row, column, message }) => `${row} ${column}: ${message}`,
      ),
    /** What a dry run would do to each product, as `sku name: changes`. */
    previewOf: async (file: string | Buffer, options: Partial<ImportOptions> = {}) => {
      const { errors, preview } = await run(file, { ...options, dryRun: true });
      assert.deepEqual(errors, []);
      const told = (change: string) => !['Sold by: piece', 'Tax: Standard'].includes(change);
      return preview.map(
        ({ sku, name, changes }) => `${sku} ${name}: ${changes.filter(told).join(', ')}`,
      );
    },
    notesOf: async (file: string | Buffer) => (await run(file, { dryRun: true })).notes.join('\n'),
    /** Takes thousandths out of a product's stock, as a till would. */
    sell: async (code: string, quantity: number) => {
      const change = { productId: (await productByCode(db, code))!.id, quantity: -quantity };
      const cause = { kind: 'sale', actor: { name: 'Till' }, reason: '' } as const;
      await db.transaction().execute((trx) => appendMovements(trx, [change], cause));
    },
    export: (format: CsvFormat = {}) =>
      text(writeCsv(exportHeader(format), exportRows(db, format), format)),
    product: async (code: string) => (await productByCode(db, code))!,
    count: async () => (await db.selectFrom('products').select('id').execute()).length,
  };
}

/** A CSV file of numbered products. */
export function manyProducts(count: number, price = '1.00') {
  const rows = Array.from({ length: count }, (_, at) => `P${at},Product ${at},${price},5\n`);
  return `sku,name,price,stock\n${rows.join('')}`;
}
