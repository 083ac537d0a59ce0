import { fitsUnit, MAX_QUANTITY } from '#store/contracts/stock';
import type { StockEntry } from '#store/contracts/stock';
import { executeTogether, Problem } from '#server/plugin';
import type { Database, Tables } from '../database.ts';
import { claimEntry } from './claim-entry.ts';
import { correctionOf } from './counts.ts';
import type { Correction } from './counts.ts';
import { lockProducts } from './lock-products.ts';
import { StockLedger } from './stock-ledger.ts';
import type { MovementCause, StockChange } from './stock-ledger.ts';

type Line = StockEntry['lines'][number];
type StockedProduct = Pick<Tables['products'], 'soldBy' | 'onHand'>;

export interface RecordedEntry {
  /** This very entry had been recorded before. */
  readonly repeated: boolean;
  /** The ids of the products whose count changed nothing, as a later one stands. */
  readonly superseded: string[];
}

/** Records a delivery, an adjustment or a count, whole or not at all. */
export async function recordEntry(
  db: Database,
  entry: StockEntry,
  actor: MovementCause['actor'],
): Promise<RecordedEntry> {
  const { sentAt, ...contents } = entry;
  const { id, kind, reason = '', lines, corrects } = contents;
  const clockError = sentAt ? Date.parse(sentAt) - Date.now() : 0;
  if (kind === 'adjustment' && reason === '') throw invalid('reason', 'Say why the stock changed.');
  return db.transaction().execute(async (trx) => {
    if (!(await claimEntry(trx, contents))) return { repeated: true, superseded: [] };
    const ids = lines.map((line) => line.productId);
    // The lock keeps a sale from slipping in before a count is applied.
    const products = await lockProducts(trx, ids);

    const changes: (StockChange & Correction)[] = [];
    for (const [index, line] of lines.entries()) {
      const field = `lines.${index}`;
      const product = products.find((candidate) => candidate.id === line.productId);
      if (!product) throw invalid(`${field}.productId`, 'There is no such product.');
      if (ids.indexOf(product.id) < index) {
        throw invalid(`${field}.productId`, `${product.name} is listed twice.`);
      }
      if (kind === 'delivery' && product.archived) {
        const message = `${product.name} is archived. Restore it first, or take it off the list.`;
        throw invalid(`${field}.productId`, message);
      }
      const change =
        kind === 'count'
          ? await correctionOf(trx, product, line, { clockError, corrects })
          : { quantity: line.quantity };
      const fault = faultOf(kind, line, product, change.quantity);
      if (fault) throw invalid(`${field}.quantity`, `${product.name}: ${fault}`);
      changes.push({ ...change, productId: product.id });
    }
    const ledger = new StockLedger(products);
    ledger.move(changes, { kind, actor, reason, reference: id });
    await executeTogether(trx, ledger.writes(trx, kind));
    const superseded = changes.filter(({ isSuperseded }) => isSuperseded);
    return { repeated: false, superseded: superseded.map(({ productId }) => productId) };
  });
}

function faultOf(
  kind: StockEntry['kind'],
  { quantity }: Line,
  { soldBy, onHand }: StockedProduct,
  change: number,
): string | undefined {
  if (!fitsUnit(quantity, soldBy)) return 'it is sold by the piece, so enter a whole number.';
  if (kind === 'delivery' && quantity <= 0) return 'a delivery must be more than zero.';
  if (kind === 'adjustment' && quantity === 0) return 'an adjustment of zero changes nothing.';
  if (kind === 'count' && quantity < 0) return 'a count cannot be below zero.';
  if (Math.abs(onHand + change) > MAX_QUANTITY) return 'that is more stock than can be recorded.';
  return undefined;
}

function invalid(field: string, message: string): Problem {
  return new Problem(400, message, { code: 'invalid', errors: [{ field, message }] });
}
