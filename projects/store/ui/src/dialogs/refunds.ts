import { inject, Injector, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Confirmation, injectApi, problemOf, Toasts } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { formatMoney } from '#store/contracts/pricing';
import type { Tenders } from '#store/contracts/pricing';
import type { RefundRequest, Sale, Till } from '#store/contracts/sales';
import { LostReplies } from '../lost-replies/lost-replies';
import { askForApproval } from './approval-dialog';

const TIMEOUT_MS = 15_000;

/** As `$20.00 to a card and $3.00 in cash`. */
export function describeRefund({ cash, card }: Tenders, sale: Sale): string {
  const money = (amount: number): string => formatMoney(amount, sale);
  const parts = [card > 0 && `${money(card)} to a card`, cash > 0 && `${money(cash)} in cash`];
  return parts.filter(Boolean).join(' and ') || money(0);
}

/** Gets a refund checked, approved and recorded, once. */
@Service({ autoProvided: false })
export class Refunds {
  readonly #api = injectApi<StoreApi>();
  readonly #confirmation = inject(Confirmation);
  readonly #injector = inject(Injector);
  readonly #lostReplies = inject(LostReplies);
  readonly #toasts = inject(Toasts);
  #approved: { readonly refund: string; readonly id: string } | undefined;

  /** Otherwise a manager approves it, and the cash comes from the user's own till. */
  readonly mayRefund = inject(AuthService).can('sales:refund');

  /**
   * Resolves to the sale with its refund, or to undefined when the user has backed out.
   * @param tenders What the user has been shown to give back.
   */
  async pay(
    sale: Sale,
    request: Omit<RefundRequest, 'id'>,
    tenders: Tenders,
  ): Promise<Sale | undefined> {
    const start = await this.#lostReplies.begin('refund', sale.id);
    if ('earlier' in start) return start.earlier;
    if (!(await this.#drawerCovers(sale, request.tillId, tenders.cash))) return undefined;

    const refund = { ...request, id: start.id };
    const amount = `${describeRefund(tenders, sale)} on receipt ${sale.number}`;
    const approvalId = this.mayRefund ? undefined : await this.#approve(sale, refund, amount);
    if (!this.mayRefund && !approvalId) return undefined;

    const refunded = await this.#lostReplies.send(
      { id: refund.id, kind: 'refund', subjectId: sale.id, what: `The refund of ${amount}` },
      () => this.#post(sale, refund, approvalId),
    );
    const paid = refunded.refunds.find(({ id }) => id === refund.id) ?? tenders;
    this.#toasts.show(`Refunded ${describeRefund(paid, sale)}.`);
    return refunded;
  }

  async #drawerCovers(sale: Sale, tillId: RefundRequest['tillId'], cash: number): Promise<boolean> {
    const till = cash > 0 && tillId !== null ? await this.#tillOf(tillId) : undefined;
    if (!till || cash <= till.expectedCash) return true;
    return this.#confirmation.ask({
      title: `Give back ${formatMoney(cash, sale)} in cash?`,
      message: `The drawer should hold only ${formatMoney(till.expectedCash, sale)}. If the cash comes from elsewhere, first record it as put in.`,
      confirm: 'Yes, refund it',
      cancel: 'No',
    });
  }

  /** With the figures of this moment. Without an id, the user's own. */
  async #tillOf(id: string | undefined): Promise<Till | null | undefined> {
    if (!id) return (await this.#api.get('/tills/current', { timeoutMs: TIMEOUT_MS })).till;
    const query = { status: 'open' as const, pageSize: 100 };
    const { items } = await this.#api.get('/tills', { query, timeoutMs: TIMEOUT_MS });
    return items.find((till) => till.id === id);
  }

  async #approve(sale: Sale, refund: RefundRequest, amount: string): Promise<string | undefined> {
    if (this.#approved?.refund === JSON.stringify(refund)) return this.#approved.id;
    const id = await askForApproval(this.#injector, {
      action: { kind: 'refund', saleId: sale.id, refund },
      summary: `Refund ${amount}.`,
    });
    if (id) this.#approved = { refund: JSON.stringify(refund), id };
    return id;
  }

  async #post({ id }: Sale, refund: RefundRequest, approvalId?: string): Promise<Sale> {
    const options = { path: { id }, timeoutMs: TIMEOUT_MS };
    if (!approvalId) return this.#api.post('/sales/{id}/refunds', { ...options, body: refund });
    try {
      const body = { ...refund, approvalId };
      return await this.#api.post('/sales/{id}/approved-refunds', { ...options, body });
    } catch (error) {
      if (problemOf(error)?.code === 'no-approval') this.#approved = undefined;
      throw error;
    }
  }
}
