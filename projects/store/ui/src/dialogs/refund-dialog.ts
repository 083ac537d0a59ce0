import { Component, computed, inject, Injector, linkedSignal, signal } from '@angular/core';
import { applyEach, FormField, FormRoot, hidden, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { MatRadioButton, MatRadioGroup } from '@angular/material/radio';
import { AuthService } from '@lemonmart/auth';
import {
  FieldError,
  injectApi,
  Notice,
  problemOf,
  submittableForm,
  textUpTo,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { formatMoney, refundShare, refundTenders, sum } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import type { RefundRequest, Sale, Till } from '#store/contracts/sales';
import { MoneyPipe, QuantityPipe } from '../format/number-pipes';
import { DecimalInput } from '../inputs/decimal-input';
import { askForApproval } from './approval-dialog';

const NO_TILL = 'none';

interface RefundModel {
  extent: 'all' | 'some';
  /** One for each line that has something left. Both numbers are in thousandths. */
  returns: { left: number; quantity: number | null }[];
  restock: boolean;
  method: Payment['method'] | 'as-paid';
  reason: string;
}

/** Pays back all that is left of a sale, or some of its lines. It closes with the updated sale. */
@Component({
  selector: 'lm-refund-dialog',
  imports: [
    DecimalInput,
    FieldError,
    FormField,
    FormRoot,
    MatButton,
    MatCheckbox,
    MatDialogModule,
    MatInputModule,
    MatRadioButton,
    MatRadioGroup,
    MoneyPipe,
    Notice,
    QuantityPipe,
  ],
  templateUrl: './refund-dialog.html',
  styleUrl: './refund-dialog.css',
})
export class RefundDialog {
  readonly #api = injectApi<StoreApi>();
  readonly #injector = inject(Injector);
  /** Otherwise a manager approves it, and the cash comes from the user's own till. */
  readonly #mayRefund = inject(AuthService).can('sales:refund');
  #approved: { readonly refund: string; readonly id: string } | undefined;
  readonly #toasts = inject(Toasts);
  readonly #dialog = inject<MatDialogRef<RefundDialog, Sale>>(MatDialogRef);
  /** One id for every try, so that a lost reply cannot pay twice. */
  readonly #id = crypto.randomUUID();

  readonly data = inject<Sale>(MAT_DIALOG_DATA);
  protected readonly sale = this.data;
  protected readonly lines = this.sale.lines
    .map((line) => ({ ...line, left: line.quantity - line.refundedQuantity }))
    .filter(({ left }) => left > 0);

  readonly #model = signal<RefundModel>({
    extent: 'all',
    returns: this.lines.map(({ left }) => ({ left, quantity: null })),
    restock: true,
    method: 'as-paid',
    reason: '',
  });
  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    this.#model,
    (path) => {
      textUpTo(path.reason, 200);
      hidden(path.returns, { when: ({ valueOf }) => valueOf(path.extent) === 'all' });
      applyEach(path.returns, (line) => {
        validate(line.quantity, ({ value, valueOf }) => {
          const quantity = value() ?? 0;
          if (quantity < 0) return { kind: 'min', message: 'Enter 0 or more.' };
          return quantity > valueOf(line.left)
            ? { kind: 'max', message: 'More than is left.' }
            : undefined;
        });
      });
    },
    { send: () => this.#send(), failure: this.failure },
  );

  readonly #tills = this.#api.resource('/tills', () =>
    this.#mayRefund ? { query: { status: 'open' as const, pageSize: 100 } } : undefined,
  );
  // Only the API can say which is the user's: with an outside provider, its ids are not the token's.
  readonly #own = this.#api.resource('/tills/current');
  protected readonly openTills = computed(() =>
    this.#tills.hasValue() && !this.#own.isLoading() ? this.#tills.value().items : undefined,
  );
  protected readonly noTill = NO_TILL;
  /** Empty until the user has chosen. While the tills are unknown it is undefined, and the server chooses. */
  protected readonly tillId = linkedSignal(() => {
    const tills = this.openTills();
    const own = this.#own.hasValue() ? this.#own.value().till : null;
    const listed = (id?: string): Till | undefined => tills?.find((till) => till.id === id);
    const only = tills?.length === 1 ? tills[0] : undefined;
    return tills && ((listed(own?.id) ?? listed(this.sale.tillId) ?? only)?.id ?? '');
  });

  readonly #returned = computed(() => {
    const { extent, returns } = this.#model();
    return this.lines
      .map((line, index) => ({
        line,
        quantity: extent === 'all' ? line.left : (returns[index]?.quantity ?? 0),
      }))
      .filter(({ line, quantity }) => quantity > 0 && quantity <= line.left);
  });
  protected readonly amount = computed(() =>
    sum(this.#returned().map(({ line, quantity }) => refundShare(line, quantity).total)),
  );
  readonly #method = computed(() => {
    const { method } = this.#model();
    return method === 'as-paid' ? undefined : method;
  });
  protected readonly tenders = computed(() =>
    refundTenders(this.sale, this.amount(), this.#method()),
  );

  async #send(): Promise<void> {
    if (this.#returned().length === 0) {
      this.failure.set('Enter how many of an item come back.');
      return;
    }
    const { restock, reason } = this.#model();
    const tillId = this.tenders().cash > 0 ? this.tillId() : undefined;
    if (tillId === '') {
      this.failure.set('Choose where the cash comes from.');
      return;
    }
    const refund: RefundRequest = {
      id: this.#id,
      // Named even for a whole refund, so that the server pays the amount shown or refuses.
      lines: this.#returned().map(({ line, quantity }) => ({ position: line.position, quantity })),
      restock,
      method: this.#method(),
      reason,
      tillId: tillId === NO_TILL ? null : tillId,
    };
    const sale = this.#mayRefund
      ? await this.#api.post('/sales/{id}/refunds', { path: { id: this.sale.id }, body: refund })
      : await this.#sendApproved(refund);
    if (!sale) return;
    const paid = sale.refunds.find(({ id }) => id === refund.id) ?? this.tenders();
    this.#toasts.show(`Refunded ${this.describe(paid)}.`);
    this.#dialog.close(sale);
  }

  async #sendApproved(refund: RefundRequest): Promise<Sale | undefined> {
    const { id: saleId, number } = this.sale;
    if (this.#approved?.refund !== JSON.stringify(refund)) {
      const id = await askForApproval(this.#injector, {
        action: { kind: 'refund', saleId, refund },
        summary: `Refund ${this.describe(this.tenders())} on receipt ${number}.`,
      });
      if (!id) return undefined;
      this.#approved = { refund: JSON.stringify(refund), id };
    }
    const body = { ...refund, approvalId: this.#approved.id };
    try {
      return await this.#api.post('/sales/{id}/approved-refunds', { path: { id: saleId }, body });
    } catch (error) {
      if (problemOf(error)?.code === 'no-approval') this.#approved = undefined;
      throw error;
    }
  }

  protected describe({ cash, card }: { cash: number; card: number }): string {
    const money = (amount: number): string => formatMoney(amount, this.sale);
    const parts = [card > 0 && `${money(card)} to a card`, cash > 0 && `${money(cash)} in cash`];
    return parts.filter(Boolean).join(' and ') || money(0);
  }
}
