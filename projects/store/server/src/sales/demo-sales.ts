import { createHash, randomUUID } from 'node:crypto';
import { addDays, ONE, priceSale, storeDay, sum } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { demoPerson, executeTogether } from '#server/plugin';
import type { Database, StoreContext } from '../database.ts';
import { readStoreSettings } from '../settings/public-api.ts';
import type { QuotedLine } from './recording/quote-sale.ts';
import { toRows } from './recording/sale-rows.ts';
import type { SaleRows } from './recording/sale-rows.ts';
import type { TillRow } from './tables.ts';
import { advanceReceipts, insertSales } from './recording/write-sales.ts';

const DAYS = 21;
const HOUR_MS = 3_600_000;
const OPENING_FLOAT = 10_000;
/** Most drawers come out right. */
const MISCOUNTS = [0, 0, 0, 0, -25, 0, 10, 0, -100];
/** From Sunday. */
const CUSTOMERS = [7, 5, 6, 6, 7, 10, 12];

type Shelf = readonly Omit<QuotedLine, 'quantity'>[];
/** A whole number from 0 up to, but not including, the bound. */
type RandomInt = (bound: number) => number;
type Shift = Pick<TillRow, 'id' | 'cashierId' | 'cashierName' | 'day'>;

/**
 * Gives a store that has never opened a till three weeks of trade. It all precedes the opening
 * stock, so it moves none.
 */
export function seedDemoSales({ db }: StoreContext): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await advanceReceipts(trx, 0);
    if (await trx.selectFrom('tills').select('id').limit(1).executeTakeFirst()) return;
    const settings = await readStoreSettings(trx);
    const shelf = await shelfOf(trx, settings);
    if (shelf.length === 0) return;

    const sales: SaleRows[] = [];
    const tills: TillRow[] = [];
    const today = storeDay(Date.now(), settings.timeZone);
    for (let ago = DAYS; ago >= 0; ago--) {
      const day = addDays(today, -ago);
      const randomInt = seededRandom(ago);
      const { id: cashierId, name } = demoPerson(ago % 7 === 3 ? 'manager' : 'cashier');
      const shift = { id: randomUUID(), cashierId, cashierName: `${name.first} ${name.last}`, day };
      const sold = timesOn(day, settings.timeZone, randomInt).map((soldAt, index) =>
        saleOf({ number: sales.length + index + 1, soldAt, shift, settings, shelf, randomInt }),
      );
      sales.push(...sold);
      if (sold.length > 0) tills.push(tillOf(shift, sold, settings, randomInt));
    }
    await trx.insertInto('tills').values(tills).execute();
    await executeTogether(trx, insertSales(trx, sales));
    await advanceReceipts(trx, sales.length);
  });
}

async function shelfOf(db: Database, { taxRates }: StoreSettings): Promise<Shelf> {
  const products = await db
    .selectFrom('products')
    .select(['id as productId', 'sku', 'name', 'soldBy as unit', 'price as unitPrice', 'taxRateId'])
    .where('archived', '=', 0)
    .orderBy('price')
    .orderBy('skuKey')
    .limit(200)
    .execute();
  return products.map(({ taxRateId, ...product }) => ({
    ...product,
    taxRate: taxRates.find(({ id }) => id === taxRateId)?.rate ?? 0,
  }));
}

/** The same throws at every start, so that the demo looks alike everywhere. */
function seededRandom(seed: number): RandomInt {
  const bytes = createHash('shake128', { outputLength: 1024 }).update(String(seed)).digest();
  let next = 0;
  return (bound) => bytes.readUInt16BE((next++ * 2) % bytes.length) % bound;
}

/** The times of a day's sales, from 8 to 20 on the store's clock, and none in the future. */
function timesOn(day: string, timeZone: string, randomInt: RandomInt): string[] {
  let midnight = Date.parse(day) - 15 * HOUR_MS;
  while (storeDay(midnight, timeZone) < day) midnight += HOUR_MS;
  const length = (CUSTOMERS[new Date(day).getUTCDay()] ?? 0) + randomInt(4);
  return Array.from({ length }, () => midnight + 8 * HOUR_MS + randomInt(12 * 3600) * 1000)
    .filter((time) => time < Date.now())
    .map((time) => new Date(time).toISOString())
    .sort();
}

interface Visit {
  readonly number: number;
  readonly soldAt: string;
  readonly shift: Shift;
  readonly settings: StoreSettings;
  readonly shelf: Shelf;
  readonly randomInt: RandomInt;
}

function saleOf({ number, soldAt, shift, settings, shelf, randomInt }: Visit): SaleRows {
  // The lower of two throws favours the cheap staples.
  const picks = Array.from({ length: 1 + randomInt(6) }, () =>
    Math.min(randomInt(shelf.length), randomInt(shelf.length)),
  );
  const lines = shelf
    .filter((_, place) => picks.includes(place))
    .map((product) => ({
      ...product,
      quantity:
        product.unit === 'weight'
          ? 200 + randomInt(200) * 5
          : (1 + Math.min(randomInt(4), randomInt(4))) * ONE,
    }));
  const discount = randomInt(12) === 0 ? ({ kind: 'percent', value: 5000 } as const) : undefined;
  const priced = priceSale({ lines, discount, pricesIncludeTax: settings.pricesIncludeTax });
  const payment: Payment =
    randomInt(5) < 2
      ? { method: 'cash', amount: Math.ceil(priced.total / 500) * 500 }
      : { method: 'card', amount: priced.total };
  const facts = {
    ...shift,
    id: randomUUID(),
    tillId: shift.id,
    digest: '',
    number,
    soldAt,
    discount,
  };
  return toRows(
    { ...facts, payments: [payment], flags: [], oversold: [] },
    { ...priced, settings, outdated: false, rounding: 0, needsApproval: false },
  );
}

function tillOf(
  shift: Shift,
  sold: readonly SaleRows[],
  settings: StoreSettings,
  randomInt: RandomInt,
): TillRow {
  const times = sold.map(({ sale }) => Date.parse(sale.soldAt));
  const cashSales = sum(sold.map(({ sale }) => sale.cash));
  return {
    ...shift,
    openFor: null,
    currency: settings.currency,
    currencyDecimals: settings.currencyDecimals,
    openedAt: new Date(Math.min(...times) - HOUR_MS / 6).toISOString(),
    openingFloat: OPENING_FLOAT,
    saleCount: sold.length,
    cashSales,
    cardSales: sum(sold.map(({ sale }) => sale.card)),
    cashRefunds: 0,
    cardRefunds: 0,
    cashIn: 0,
    cashOut: 0,
    settingsVersion: settings.version,
    catalogRevision: 0,
    closedAt: new Date(Math.min(Math.max(...times) + HOUR_MS / 6, Date.now())).toISOString(),
    closedByName: shift.cashierName,
    countedCash: OPENING_FLOAT + cashSales + (MISCOUNTS[randomInt(MISCOUNTS.length)] ?? 0),
    note: '',
  };
}
