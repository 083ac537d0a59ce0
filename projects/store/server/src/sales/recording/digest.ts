import { hash } from 'node:crypto';
import { discountTerms } from '#store/contracts/pricing';
import type { ApprovalAction, RefundRequest, SaleInput } from '#store/contracts/sales';

// Digests are stored, so what goes into them, and in which order, must never change.

/** What makes a sale this sale. Whether it came at once or was queued is no part of that. */
export function saleDigest(sale: SaleInput, cashierId: string): string {
  return digest([
    sale.id,
    cashierId,
    sale.tillId,
    sale.lines.map(({ productId, quantity, unitPrice, discount }) => [
      productId,
      quantity,
      unitPrice,
      discount?.kind,
      discount?.value,
    ]),
    sale.discount?.kind,
    sale.discount?.value,
    sale.payments.map(({ method, amount }) => [method, amount]),
    sale.total,
  ]);
}

export function refundDigest(refund: RefundRequest, saleId: string): string {
  const lines = refund.lines?.map(({ position, quantity }) => [position, quantity]);
  return digest([saleId, lines, refund.restock, refund.method]);
}

/** Ties an approval to one cashier and one action. */
export function approvalDigest(action: ApprovalAction, cashierId: string): string {
  const terms =
    action.kind === 'discount'
      ? [discountTerms(action.sale)]
      : [action.refund.id, refundDigest(action.refund, action.saleId)];
  return digest([cashierId, action.kind, ...terms]);
}

function digest(parts: unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url');
}
