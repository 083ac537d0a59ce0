import { sql } from 'kysely';
import type { Expression, ExpressionBuilder, SelectQueryBuilder, SqlBool } from 'kysely';
import type { SaleFilter } from '#store/contracts/sales';
import type { Database, Tables } from '../../database.ts';
import type { SaleRow } from '../tables.ts';

/** Where a sale stands in every list: by the store's day, then by number. */
export interface SaleKey {
  day: string;
  number: number;
}

export type Matches = SelectQueryBuilder<{ found: SaleKey }, 'found', SaleKey>;

/** The keys of the sales that pass a filter. Each filter has an index that ends in the key. */
export function matchingSales(db: Database, filter: SaleFilter): Matches {
  const { productId, from, to } = filter;
  let matches = (productId
    ? withProduct(db, productId, filter)
    : withAnyProduct(db, filter)) as unknown as Matches;
  if (from) matches = matches.where('day', '>=', from);
  if (to) matches = matches.where('day', '<=', to);
  return matches;
}

export async function salesInOrder(
  db: Database,
  keys: readonly { number: number }[],
): Promise<SaleRow[]> {
  if (keys.length === 0) return [];
  const rows = await db
    .selectFrom('sales')
    .selectAll()
    .where(
      'number',
      'in',
      keys.map((key) => key.number),
    )
    .execute();
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  return keys.flatMap((key) => byNumber.get(key.number) ?? []);
}

/** Whether the filter asks anything of a sale beyond its day, its cashier and its products. */
export function asksForDetails({ number, reference, total, flagged }: SaleFilter): boolean {
  return [number, reference, total, flagged].some((value) => value !== undefined);
}

function withAnyProduct(
  db: Database,
  filter: SaleFilter,
): SelectQueryBuilder<Tables, 'sales', SaleKey> {
  const sales = db.selectFrom('sales').select(['day', 'number']);
  return sales.where((eb) => eb.and(conditions(eb, filter)));
}

function withProduct(
  db: Database,
  productId: string,
  filter: SaleFilter,
): SelectQueryBuilder<Tables, 'saleLines', SaleKey> {
  const lines = db
    .selectFrom('saleLines')
    .select(['day', 'number'])
    .distinct()
    .where('productId', '=', productId);
  if (!asksForDetails(filter) && !filter.cashierId) return lines;
  const sale = withAnyProduct(db, filter).where(
    'sales.number',
    '=',
    sql.ref<number>('saleLines.number'),
  );
  return lines.where((eb) => eb.exists(sale));
}

function conditions(
  eb: ExpressionBuilder<Tables, 'sales'>,
  filter: SaleFilter,
): Expression<SqlBool>[] {
  const { number, reference, cashierId, total, flagged } = filter;
  return [
    number !== undefined && eb('sales.number', '=', number),
    reference !== undefined &&
      eb.between(
        'sales.id',
        `${reference}-0000-0000-0000-000000000000`,
        `${reference}-ffff-ffff-ffff-ffffffffffff`,
      ),
    cashierId !== undefined && eb('sales.cashierId', '=', cashierId),
    total !== undefined && eb('sales.total', '=', total),
    flagged !== undefined && eb('sales.flagged', '=', 1),
  ].filter((condition) => condition !== false);
}
