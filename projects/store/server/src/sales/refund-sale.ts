import { formatMoney, formatQuantity, refundShare, storeDay, sum } from '#store/contracts/pricing';
import type { Refund, RefundRequest, Sale, SaleLine } from '#store/contracts/sales';
import { fitsUnit } from '#store/contracts/stock';
import { Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../database.ts';
import { appendMovements } from '../stock/public-api.ts';
import { readStoreSettings } from '../settings/public-api.ts';
import { refundDigest } from './digest.ts';
import { readSale } from './read-sale.ts';
import type { RecordedSale } from './record-sale.ts';
import { rollUpRefund } from './roll-ups.ts';
import type { RefundRow } from './tables.ts';
import { advanceReceipts } from './write-sale.ts';

interface Return {
  readonly line: SaleLine;
  readonly quantity: number;
}

/**
 * Pays back stored amounts, once, and never more than was paid.
 * @throws Problem
 */
export function refundSale(
  db: Database,
  saleId: string,
  request: RefundRequest,
  manager: Caller,
): Promise<RecordedSale> {
  return db.transaction().execute(async (trx) => {
    // With the lock held, a refund made at the same moment is either all visible or not begun.
    await advanceReceipts(trx, 0);
    const sale = await readSale(trx, saleId);
    const digest = refundDigest(request, saleId);
    const earlier = await trx
      .selectFrom('refunds')
      .select('digest')
      .where('id', '=', request.id)
      .executeTakeFirst();
    if (earlier?.digest === digest) return { sale, repeated: true };
    if (earlier) {
      throw new Problem(409, 'Another refund was already made under this id.', {
        code: 'id-reused',
      });
    }

    const returns = returnsOf(sale, request);
    const lines: Refund['lines'] = returns.map(({ line, quantity }) => ({
      position: line.position,
      quantity,
      ...refundShare(line, quantity),
    }));
    const total = sum(lines.map((line) => line.total));
    const at = new Date().toISOString();
    const refund: RefundRow = {
      id: request.id,
      digest,
      saleNumber: sale.number,
      position: sale.refunds.length + 1,
      at,
      day: storeDay(at, (await readStoreSettings(trx)).timeZone),
      byId: manager.id,
      byName: manager.name,
      method: request.method,
      restock: Number(request.restock),
      reason: request.reason,
      tillId: await payFromTill(trx, sale, request, total, manager),
      total,
      tax: sum(lines.map((line) => line.tax)),
      lines: JSON.stringify(lines),
    };
    await writeRefund(trx, sale, refund, returns, manager);
    return { sale: await readSale(trx, saleId), repeated: false };
  });
}

function returnsOf(sale: Sale, request: RefundRequest): Return[] {
  const left = (line: SaleLine): number => line.quantity - line.refundedQuantity;
  if (!request.lines) {
    const rest = sale.lines.filter((line) => left(line) > 0);
    if (rest.length > 0) return rest.map((line) => ({ line, quantity: left(line) }));
    throw new Problem(409, `Receipt ${sale.number} has been refunded in full.`, {
      code: 'over-refund',
    });
  }
  if (new Set(request.lines.map((line) => line.position)).size < request.lines.length) {
    throw new Problem(422, 'A line is listed twice.');
  }
  return request.lines.map(({ position, quantity }) => {
    const line = sale.lines[position - 1];
    if (!line) throw new Problem(422, `Receipt ${sale.number} has no line ${position}.`);
    if (quantity > left(line)) {
      const rest = formatQuantity(left(line), sale.locale, line.unit === 'weight');
      const detail =
        left(line) > 0
          ? `Only ${rest} of ${line.name} can still be refunded.`
          : `${line.name} has been refunded already.`;
      throw new Problem(409, detail, { code: 'over-refund' });
    }
    if (quantity < left(line) && !fitsUnit(quantity, line.unit)) {
      throw new Problem(422, `${line.name} comes back in whole pieces.`);
    }
    return { line, quantity };
  });
}

/** Takes a cash refund out of a drawer, so that its count still comes right. */
async function payFromTill(
  trx: Database,
  sale: Sale,
  { method, tillId }: RefundRequest,
  total: number,
  manager: Caller,
): Promise<string | null> {
  if (method !== 'cash' || tillId === null) return null;
  const candidates = tillId
    ? ([['id', tillId]] as const)
    : ([
        ['openFor', manager.id],
        ['id', sale.tillId],
      ] as const);
  for (const [column, value] of candidates) {
    const till = await trx
      .updateTable('tills')
      .set((eb) => ({ cashRefunds: eb('cashRefunds', '+', total) }))
      .where(column, '=', value)
      .where('closedAt', 'is', null)
      .where('currency', '=', sale.currency)
      .returning('id')
      .executeTakeFirst();
    if (till) return till.id;
  }
  if (!tillId) return null;
  throw new Problem(409, `That till is not open with ${sale.currency} in it.`, { code: 'no-till' });
}

async function writeRefund(
  trx: Database,
  sale: Sale,
  refund: RefundRow,
  returns: readonly Return[],
  actor: Caller,
): Promise<void> {
  await trx.insertInto('refunds').values(refund).execute();
  for (const { line, quantity } of returns) {
    await trx
      .updateTable('saleLines')
      .set({ refundedQuantity: line.refundedQuantity + quantity })
      .where('number', '=', sale.number)
      .where('position', '=', line.position)
      .execute();
  }
  await trx
    .updateTable('sales')
    .set({ refundedTotal: sale.refundedTotal + refund.total })
    .where('number', '=', sale.number)
    .execute();
  await rollUpRefund(trx, refund, sale.currency);
  if (refund.restock) {
    await appendMovements(
      trx,
      returns.map(({ line, quantity }) => ({ productId: line.productId, quantity })),
      { kind: 'refund', actor, reason: `Refund on receipt ${sale.number}`, reference: refund.id },
    );
  }
  const summary = `Refunded ${formatMoney(refund.total, sale)} on receipt ${sale.number}. ${refund.reason}`;
  await recordAudit(trx, { actor, action: 'sale.refunded', summary: summary.trim() });
}
