import { barcodeKey, skuKey } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import { executeTogether, insertRows } from '#server/plugin';
import type { Database, Tables } from '../../../database.ts';
import { categoryKey } from '../../categories.ts';
import { mendBarcode } from '../cells/read-codes.ts';
import type { RowValues } from '../cells/row-reader.ts';

/** What an export says of a product, beside its SKU. Stored rows are in this order. */
export const EXPORTED = [
  'name',
  'price',
  'barcodes',
  'category',
  'cost',
  'stock',
  'soldBy',
  'taxRateId',
  'reorderLevel',
  'archived',
] as const;

export type ProductValues = Pick<RowValues, (typeof EXPORTED)[number]>;

/** The values of {@link EXPORTED} as they are compared. Undefined for a cell that says nothing. */
export type Compared = readonly (string | number | boolean | null | undefined)[];

export interface ExportedProduct {
  readonly id: string;
  readonly values: Compared;
}

const EXPORTS_KEPT = 1000;
/** How long before the latest export an earlier one is still known. */
const KEPT_FOR_MS = 90 * 86_400_000;
const ROWS_PER_WRITE = 500;

export function valuesOf(product: Product): ProductValues {
  const { categoryName: category, cost = null, onHand: stock } = product;
  return { ...product, category, cost, stock };
}

export function compared(values: ProductValues): Compared {
  const { barcodes, category } = values;
  return EXPORTED.map((field) => {
    if (field === 'name') return values.name?.normalize();
    if (field === 'category') return category && categoryKey(category);
    if (field !== 'barcodes') return values[field];
    return barcodes?.map((code) => barcodeKey(mendBarcode(code, false))).join(' ');
  });
}

/** The fields in which a row says something other than these values. */
export function differences(row: Compared, values: Compared): (typeof EXPORTED)[number][] {
  return EXPORTED.filter((_, at) => row[at] !== undefined && row[at] !== values[at]);
}

/** When each export began whose contents are known, the latest first. */
export async function knownExports(db: Database): Promise<string[]> {
  const rows = await db
    .selectFrom('productExports')
    .select('startedAt')
    // Version 0.1.0 noted only the time of an export.
    .where('startedAt', '>=', (eb) =>
      eb.selectFrom('exportedProducts').select((row) => row.fn.min('exportedAt').as('first')),
    )
    .orderBy('startedAt', 'desc')
    .execute();
  const oldest = rows[0] ? forgottenBefore(rows[0].startedAt) : '';
  return rows.map(({ startedAt }) => startedAt).filter((time) => time >= oldest);
}

/** What one export said under these SKUs, by `skuKey`. */
export async function exportedAt(
  db: Database,
  time: string,
  keys: readonly string[],
): Promise<Map<string, ExportedProduct>> {
  const rows = await storedAt(db, time, keys);
  return new Map(rows.map((row) => [row.skuKey, toExported(row.product)]));
}

export function toExported(json: string): ExportedProduct {
  const [id, ...values] = JSON.parse(json) as [string, ...Compared];
  return { id, values };
}

/** Notes what an export says, so that an import can tell what has been edited in it. */
export class ExportRecord {
  readonly startedAt: string;
  readonly #db: Database;
  readonly #unwritten: Tables['exportedProducts'][] = [];
  #hasFailed = false;

  private constructor(db: Database, startedAt: string) {
    this.#db = db;
    this.startedAt = startedAt;
  }

  /** The time names the export, so it is after the last one's whatever the clock says. */
  static async start(db: Database): Promise<ExportRecord> {
    const { last } = await db
      .selectFrom('productExports')
      .select((eb) => eb.fn.max<string | null>('startedAt').as('last'))
      .executeTakeFirstOrThrow();
    const time = Math.max(Date.now(), last ? Date.parse(last) + 1 : 0);
    return new ExportRecord(db, new Date(time).toISOString());
  }

  async add(products: readonly Product[]): Promise<void> {
    const rows = products.map((product) => ({
      skuKey: skuKey(product.sku),
      exportedAt: this.startedAt,
      product: JSON.stringify([product.id, ...compared(valuesOf(product))]),
    }));
    const keys = rows.map((row) => row.skuKey);
    const stored = await storedAt(this.#db, this.startedAt, keys);
    const last = new Map(stored.map((row) => [row.skuKey, row.product]));
    this.#unwritten.push(...rows.filter((row) => row.product !== last.get(row.skuKey)));
    if (this.#unwritten.length >= ROWS_PER_WRITE) await this.#write();
  }

  async finish(): Promise<void> {
    await this.#write(async (trx) => {
      await trx
        .insertInto('productExports')
        .values({ startedAt: this.startedAt, finishedAt: new Date().toISOString() })
        .onConflict((clash) => clash.column('startedAt').doNothing())
        .execute();
      const latest = trx.selectFrom('productExports').select('startedAt');
      await trx
        .deleteFrom('productExports')
        .where('startedAt', 'not in', latest.orderBy('startedAt', 'desc').limit(EXPORTS_KEPT))
        .execute();
    });
  }

  async #write(more?: (trx: Database) => Promise<void>): Promise<void> {
    const rows = this.#unwritten.splice(0);
    if (this.#hasFailed) return;
    try {
      await this.#db.transaction().execute(async (trx: Database) => {
        const clash = { key: ['skuKey', 'exportedAt'], replace: ['product'] } as const;
        await executeTogether(trx, insertRows(trx, 'exportedProducts', rows, clash));
        await forgetOld(trx, this.startedAt, rows);
        await more?.(trx);
      });
    } catch {
      // A full disk must not spoil an export that is whole. The export then stays unknown.
      this.#hasFailed = true;
    }
  }
}

async function storedAt(
  db: Database,
  time: string,
  keys: readonly string[],
): Promise<{ skuKey: string; product: string }[]> {
  if (keys.length === 0) return [];
  return db
    .selectFrom('exportedProducts as kept')
    .select(['skuKey', 'product'])
    .where('skuKey', 'in', keys)
    .where('exportedAt', '=', (eb) =>
      eb
        .selectFrom('exportedProducts')
        .select((row) => row.fn.max('exportedAt').as('last'))
        .whereRef('skuKey', '=', 'kept.skuKey')
        .where('exportedAt', '<=', time),
    )
    .execute();
}

function forgottenBefore(latest: string): string {
  return new Date(Date.parse(latest) - KEPT_FOR_MS).toISOString();
}

/** Of the products that got a row, drops the rows that only forgotten exports had. */
async function forgetOld(
  trx: Database,
  latest: string,
  added: readonly { skuKey: string }[],
): Promise<void> {
  if (added.length === 0) return;
  const keys = added.map((row) => row.skuKey);
  await trx
    .deleteFrom('exportedProducts')
    .where('skuKey', 'in', keys)
    .where('exportedAt', '<', (eb) =>
      eb
        .selectFrom('exportedProducts as next')
        .select((row) => row.fn.max('next.exportedAt').as('last'))
        .whereRef('next.skuKey', '=', 'exportedProducts.skuKey')
        .where('next.exportedAt', '<=', forgottenBefore(latest)),
    )
    .execute();
}
