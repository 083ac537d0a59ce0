import {
  formatMoney,
  formatQuantity,
  refundShare,
  refundTenders,
  storeDay,
  sum,
} from '#store/contracts/pricing';
import type { Refund, RefundRequest, Sale, SaleLine } from '#store/contracts/sales';
import { fitsUnit } from '#store/contracts/stock';
import { executeTogether, Problem, recordAudit } from '#server/plugin';
import type { Caller } from '#server/plugin';
import type { Database } from '../../database.ts';
import { appendMovements } from '../../stock/public-api.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { useApproval } from '../approvals/approvals.ts';
import { refundDigest } from '../recording/digest.ts';
import { readSale } from '../receipts/read-sale.ts';
import type { RecordedSale } from '../recording/record-sale.ts';
import { rollUpRefund } from '../reports/roll-ups.ts';
import type { RefundRow } from '../tables.ts';
import { payFromTill } from './pay-from-till.ts';

interface Return {
  readonly line: SaleLine;
  readonly quantity: number;
}

/**
 * Pays back stored amounts, once, and never more than was paid.
 * @param approvalId Needed when the caller may not refund alone.
 * @throws Problem
 */
export function refundSale(
  db: Database,
  saleId: string,
  request: RefundRequest,
  caller: Caller,
  approvalId?: string,
): Promise<RecordedSale> {
  return db.transaction().execute(async (trx) => {
    // With the lock held, a refund of it made at the same moment is either all visible or not begun.
    await trx.selectFrom('sales').select('id').where('id', '=', saleId).forNoKeyUpdate().execute();
    const sale = await readSale(trx, saleId);
    const digest = refundDigest(request, saleId);
    const earlier = await trx
      .selectFrom('refunds')
      .select(['digest', 'byId'])
      .where('id', '=', request.id)
      .executeTakeFirst();
    // A cashier who may not read receipts is shown only a refund of their own again.
    if (earlier?.digest === digest && (!approvalId || earlier.byId === caller.id))
      return { sale, repeated: true };
    if (earlier) throw idReused();

    const returns = returnsOf(sale, request);
    const lines: Refund['lines'] = returns.map(({ line, quantity }) => ({
      position: line.position,
      quantity,
      ...refundShare(line, quantity),
    }));
    const total = sum(lines.map((line) => line.total));
    const at = new Date().toISOString();
    if (approvalId) {
      await useApproval(trx, {
        id: approvalId,
        action: { kind: 'refund', saleId, refund: request },
        cashier: caller,
        at,
        what: `a refund of ${formatMoney(total, sale)} on receipt ${sale.number}`,
      });
    }
    const { cash, card } = refundTenders(sale, total, request.method);
    const refund: RefundRow = {
      id: request.id,
      digest,
      saleNumber: sale.number,
      position: sale.refunds.length + 1,
      at,
      day: storeDay(at, (await readStoreSettings(trx)).timeZone),
      byId: caller.id,
      byName: caller.name,
      method: request.method ?? (card > cash ? 'card' : 'cash'),
      cash,
      card,
      restock: Number(request.restock),
      reason: request.reason,
      tillId: await payFromTill(trx, sale, request.tillId, { cash, card }, caller),
      total,
      tax: sum(lines.map((line) => line.tax)),
      lines: JSON.stringify(lines),
    };
    await writeRefund(trx, sale, refund, returns, caller);
    return { sale: await readSale(trx, saleId), repeated: false };
  });
}

function idReused(): Problem {
  return new Problem(409, 'Another refund was already made under this id.', { code: 'id-reused' });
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
      const rest = formatQuantity(
        left(line),
        sale.locale,
        line.unit === 'weight',
        sale.store.weightUnit,
      );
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

async function writeRefund(
  trx: Database,
  sale: Sale,
  refund: RefundRow,
  returns: readonly Return[],
  actor: Caller,
): Promise<void> {
  const added = await trx
    .insertInto('refunds')
    .values(refund)
    .onConflict((clash) => clash.column('id').doNothing())
    .returning('id')
    .executeTakeFirst();
  // A refund of another sale has taken the id this very moment.
  if (!added) throw idReused();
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
  if (refund.restock) {
    await appendMovements(
      trx,
      returns.map(({ line, quantity }) => ({ productId: line.productId, quantity })),
      { kind: 'refund', actor, reason: `Refund on receipt ${sale.number}`, reference: refund.id },
    );
  }
  await executeTogether(trx, rollUpRefund(trx, refund, sale.currency));
  const summary = `Refunded ${formatMoney(refund.total, sale)} on receipt ${sale.number}. ${refund.reason}`;
  await recordAudit(trx, { actor, action: 'sale.refunded', summary: summary.trim() });
}
