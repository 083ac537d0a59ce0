import { sum } from '#store/contracts/pricing';
import type { StockEntry } from '#store/contracts/stock';
import type { Database, Tables } from '../database.ts';

type Movement = Tables['stockMovements'];
type Line = StockEntry['lines'][number];
type Stocked = Pick<Tables['products'], 'id' | 'onHand'>;

/** What a count does to the stock. */
export interface Correction {
  readonly quantity: number;
  /** When the shelf was counted, if that was earlier. */
  readonly happenedAt?: string;
  /** The shelf has been counted again since, and that count stands. */
  readonly isSuperseded?: boolean;
}

/** The movements that set the stock to what is on the shelf. */
const COUNTS: readonly Movement['kind'][] = ['count', 'import'];

const timeOf = ({ happenedAt, at }: Movement): string => happenedAt ?? at;

/** Those of these products whose shelf has been counted after a time. */
export async function countedSince(
  db: Database,
  productIds: readonly string[],
  time: string,
): Promise<Set<string>> {
  const counts = await db
    .selectFrom('stockMovements')
    .select('productId')
    .where('productId', 'in', productIds)
    .where('kind', 'in', COUNTS)
    .where((eb) => eb(eb.fn.coalesce('happenedAt', 'at'), '>=', time))
    .execute();
  return new Set(counts.map(({ productId }) => productId));
}

/**
 * Stock is the shelf's latest count, and whatever has come or gone since it was made. The order in
 * which counts are saved makes no difference.
 * @param clockError How far the sender's clock is ahead, in milliseconds.
 */
export async function correctionOf(
  trx: Database,
  product: Stocked,
  line: Line,
  { clockError, corrects }: { clockError: number; corrects: string | undefined },
): Promise<Correction> {
  const since = await sinceCounting(trx, product, line, clockError);
  if (!since) return { quantity: line.quantity - (line.expected ?? product.onHand) };
  const { time, recorded } = since;
  const counts = recorded.filter(({ kind }) => COUNTS.includes(kind));
  // A slow request makes a count seem later, so the first form of this one may seem the later.
  const corrected = counts.find(({ reference }) => reference === corrects);
  const happenedAt = corrected && timeOf(corrected) > time ? timeOf(corrected) : time;
  if (counts.some((count) => timeOf(count) > happenedAt)) {
    return { quantity: 0, happenedAt, isSuperseded: true };
  }
  const moved = recorded.filter((one) => !COUNTS.includes(one.kind) && timeOf(one) >= happenedAt);
  const stock = line.quantity + sum(moved.map(({ quantity }) => quantity));
  return { quantity: stock - product.onHand, happenedAt };
}

/** When a line was counted, and what was recorded from then on. Undefined if nothing tells. */
async function sinceCounting(
  trx: Database,
  { id, onHand }: Stocked,
  { expected = onHand, countedAt }: Line,
  clockError: number,
): Promise<{ time: string; recorded: Movement[] } | undefined> {
  const now = new Date();
  const ledger = trx.selectFrom('stockMovements').where('productId', '=', id);
  if (countedAt !== undefined) {
    const time = new Date(Math.min(Date.parse(countedAt) - clockError, +now)).toISOString();
    return { time, recorded: await ledger.selectAll().where('at', '>=', time).execute() };
  }
  if (expected === onHand) return undefined;
  // Without a time, the count was made while the ledger last showed what the counter saw.
  const seen = await ledger
    .select((eb) => eb.fn.max('position').as('position'))
    .where('balance', '=', expected)
    .executeTakeFirst();
  if (!seen?.position && expected !== 0) return undefined;
  const recorded = await ledger
    .selectAll()
    .where('position', '>', seen?.position ?? 0)
    .orderBy('position')
    .execute();
  return { time: recorded[0]?.at ?? now.toISOString(), recorded };
}
