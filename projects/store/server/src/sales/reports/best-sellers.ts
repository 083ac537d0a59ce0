import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Database } from '../../database.ts';
import type { DayTotalsRow } from '../tables.ts';

/** What each product took on one day. */
interface DaySales {
  /** The day's totals when this was read. Any later sale on that day changes them. */
  readonly stamp: string;
  /** Places in the list of ids. */
  readonly products: Uint32Array;
  readonly takings: Float64Array;
}

interface Page {
  readonly ids: readonly string[];
  readonly takings: readonly number[];
  readonly last: string | undefined;
}

/** At 12 bytes for each product sold on a day, this holds two years of 3,600 a day. */
const MOST_BYTES = 32_000_000;
const UNSOLD = -1;
/** The products that are read at once, which is what a checkout may have to wait for. */
const PAGE = 2000;

/**
 * Ranks products over any period. SQL takes seconds to group a year's million daily totals, and
 * totals by month would not help the 30 days that span two. So each day is read once and kept as
 * arrays, until a sale is added to it: today's, or a late one, at this instance or another.
 */
export class BestSellers {
  readonly #db: Database;
  readonly #ids: string[] = [];
  readonly #places = new Map<string, number>();
  readonly #days = new LRUCache<string, DaySales>({
    maxSize: MOST_BYTES,
    sizeCalculation: ({ products, takings }) => 1 + products.byteLength + takings.byteLength,
  });

  constructor(db: Database) {
    this.#db = db;
  }

  /**
   * The ids of the products that took most, in order, and by id among equals.
   * @param days The whole store's totals for each day of the period, just read.
   */
  async over(days: readonly DayTotalsRow[], count: number): Promise<string[]> {
    const sold: DaySales[] = [];
    for (const day of days) sold.push(await this.#salesOn(day));
    const totals = new Float64Array(this.#ids.length).fill(UNSOLD);
    for (const day of sold) addUp(totals, day);

    const best: { id: string; total: number }[] = [];
    let least = 0;
    for (let place = 0; place < totals.length; place++) {
      const total = totals[place] ?? UNSOLD;
      if (total < least) continue;
      const id = this.#ids[place] ?? '';
      const ahead = best.findLastIndex(
        (other) => other.total > total || (other.total === total && other.id < id),
      );
      best.splice(ahead + 1, 0, { id, total });
      if (best.length > count) best.pop();
      least = best[count - 1]?.total ?? 0;
    }
    return best.map(({ id }) => id);
  }

  async #salesOn({ day, currency, saleCount, sales }: DayTotalsRow): Promise<DaySales> {
    const [key, stamp] = [`${day} ${currency}`, `${saleCount} ${sales}`];
    const kept = this.#days.get(key);
    if (kept?.stamp === stamp) return kept;
    const [products, takings]: [number[], number[]] = [[], []];
    for (let after: string | undefined = ''; after !== undefined;) {
      const page = await this.#pageOf(day, currency, after);
      for (const id of page.ids) products.push(this.#placeOf(id));
      takings.push(...page.takings);
      after = page.ids.length === PAGE ? page.last : undefined;
    }
    const read = { stamp, products: new Uint32Array(products), takings: new Float64Array(takings) };
    this.#days.set(key, read);
    return read;
  }

  async #pageOf(day: string, currency: string, after: string): Promise<Page> {
    const page = this.#db
      .selectFrom('productDays')
      .select(['productId', 'sales'])
      .where('day', '=', day)
      .where('currency', '=', currency)
      .where('productId', '>', after)
      .orderBy('productId')
      .limit(PAGE);
    // One text comes from the database in a fraction of the time that thousands of rows take.
    const { ids, takings, last } = await this.#db
      .selectFrom(page.as('page'))
      .select([
        sql<string | null>`string_agg('"' || product_id || '"', ',')`.as('ids'),
        sql<string | null>`string_agg(cast(sales as text), ',')`.as('takings'),
        sql<string | null>`max(product_id)`.as('last'),
      ])
      .executeTakeFirstOrThrow();
    return {
      ids: JSON.parse(`[${ids ?? ''}]`) as string[],
      takings: JSON.parse(`[${takings ?? ''}]`) as number[],
      last: last ?? undefined,
    };
  }

  #placeOf(id: string): number {
    const known = this.#places.get(id);
    if (known !== undefined) return known;
    this.#places.set(id, this.#ids.length);
    return this.#ids.push(id) - 1;
  }
}

function addUp(totals: Float64Array, { products, takings }: DaySales): void {
  for (let at = 0; at < products.length; at++) {
    const place = products[at] ?? 0;
    totals[place] = Math.max(totals[place] ?? 0, 0) + (takings[at] ?? 0);
  }
}
