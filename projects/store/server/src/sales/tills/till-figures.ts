import type { Tenders } from '#store/contracts/pricing';
import type { Till } from '#store/contracts/sales';
import type { Database } from '../../database.ts';
import { readStoreSettingsVersion, timeZonesOf } from '../../settings/public-api.ts';
import type { TillRow } from '../tables.ts';

/** By till, and then by sale: what the till has taken for it, beyond what its receipts show. */
type Balances = Map<string, Map<string, Tenders>>;

export async function toTills(db: Database, rows: readonly TillRow[]): Promise<Till[]> {
  const zones = await timeZonesOf(
    db,
    rows.map((row) => row.settingsVersion),
  );
  const balances = await balancesOf(db, rows);
  return rows.map((row) => withFigures(row, zones.get(row.settingsVersion), balances));
}

export async function toTill(db: Database, row: TillRow): Promise<Till> {
  const settings = await readStoreSettingsVersion(db, row.settingsVersion);
  return withFigures(row, settings?.timeZone, await balancesOf(db, [row]));
}

/**
 * A receipt puts all of its money on the till that completed it, so its part payments come off that
 * till. Working this out on reading lets a sale and its part payments arrive in any order.
 */
async function balancesOf(db: Database, tills: readonly TillRow[]): Promise<Balances> {
  const balances: Balances = new Map();
  if (tills.length === 0) return balances;
  const parts = await db
    .selectFrom('partPayments as parts')
    .leftJoin('sales', (join) =>
      join.onRef('sales.id', '=', 'parts.saleId').onRef('sales.cashierId', '=', 'parts.cashierId'),
    )
    .selectAll('parts')
    .select('sales.tillId as completedBy')
    .where('parts.cashierId', 'in', [...new Set(tills.map(({ cashierId }) => cashierId))])
    .execute();
  const add = (tillId: string, saleId: string, cash: number, card: number): void => {
    const sales = balances.get(tillId) ?? new Map<string, Tenders>();
    const before = sales.get(saleId) ?? { cash: 0, card: 0 };
    balances.set(tillId, sales.set(saleId, { cash: before.cash + cash, card: before.card + card }));
  };
  for (const { tillId, saleId, cash, card, completedBy } of parts) {
    add(tillId, saleId, cash, card);
    if (completedBy) add(completedBy, saleId, -cash, -card);
  }
  return balances;
}

function withFigures(row: TillRow, timeZone: string | undefined, balances: Balances): Till {
  const partPaid = { cash: 0, card: 0 };
  const paidEarlier = { cash: 0, card: 0 };
  for (const balance of balances.get(row.id)?.values() ?? []) {
    for (const method of ['cash', 'card'] as const) {
      (balance[method] > 0 ? partPaid : paidEarlier)[method] += Math.abs(balance[method]);
    }
  }
  const cashIn = row.cashSales + row.cashIn + partPaid.cash - paidEarlier.cash;
  const expectedCash = row.openingFloat + cashIn - row.cashRefunds - row.cashOut;
  const expectedCard = row.cardSales + partPaid.card - paidEarlier.card - row.cardRefunds;
  const difference = row.countedCash === null ? null : row.countedCash - expectedCash;
  return { ...row, timeZone, partPaid, paidEarlier, expectedCash, expectedCard, difference };
}
