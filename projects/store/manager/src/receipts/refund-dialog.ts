import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { applyEach, FormField, FormRoot, hidden, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { MatRadioButton, MatRadioGroup } from '@angular/material/radio';
import { DecimalInput, MoneyPipe, QuantityPipe, Store } from '@lemonmart/store-ui';
import { FieldError, injectApi, Notice, submittableForm, textUpTo, Toasts } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { formatMoney, refundShare, sum } from '#store/contracts/pricing';
import type { RefundInput, Sale, Till } from '#store/contracts/sales';

interface RefundModel {
  extent: 'all' | 'some';
  /** One for each line that has something left. Both numbers are in thousandths. */
  returns: { left: number; quantity: number | null }[];
  restock: boolean;
  method: RefundInput['method'];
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
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);
  readonly #dialog = inject<MatDialogRef<RefundDialog, Sale>>(MatDialogRef);
  /** One id for every try, so that a lost reply cannot pay twice. */
  readonly #id = crypto.randomUUID();

  protected readonly sale = inject<Sale>(MAT_DIALOG_DATA);
  protected readonly lines = this.sale.lines
    .map((line) => ({ ...line, left: line.quantity - line.refundedQuantity }))
    .filter(({ left }) => left > 0);

  readonly #model = signal<RefundModel>({
    extent: 'all',
    returns: this.lines.map(({ left }) => ({ left, quantity: null })),
    restock: true,
    method: this.sale.card > this.sale.cash ? 'card' : 'cash',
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

  readonly #tills = this.#api.resource('/tills', () => ({
    query: { status: 'open', pageSize: 100 },
  }));
  // Only the API can say which is the user's: with an outside provider, its ids are not the token's.
  readonly #own = this.#api.resource('/tills/current');
  protected readonly openTills = computed(() =>
    this.#tills.hasValue() && !this.#own.isLoading() ? this.#tills.value().items : undefined,
  );
  /** Empty for no drawer. While the tills are unknown it is undefined, and the server chooses. */
  protected readonly tillId = linkedSignal(() => {
    const tills = this.openTills();
    const own = this.#own.hasValue() ? this.#own.value().till : null;
    const listed = (id?: string): Till | undefined => tills?.find((till) => till.id === id);
    return tills && ((listed(own?.id) ?? listed(this.sale.tillId))?.id ?? '');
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

  async #send(): Promise<void> {
    if (this.#returned().length === 0) {
      this.failure.set('Enter how many of an item come back.');
      return;
    }
    const { restock, method, reason } = this.#model();
    const tillId = method === 'cash' ? this.tillId() : undefined;
    const refund: RefundInput = {
      id: this.#id,
      // Named even for a whole refund, so that the server pays the amount shown or refuses.
      lines: this.#returned().map(({ line, quantity }) => ({ position: line.position, quantity })),
      restock,
      method,
      reason,
      tillId: tillId === '' ? null : tillId,
    };
    const path = { id: this.sale.id };
    const sale = await this.#api.post('/sales/{id}/refunds', { path, body: refund });
    const paid = sale.refunds.find(({ id }) => id === refund.id)?.total ?? this.amount();
    this.#toasts.show(`Refunded ${formatMoney(paid, { ...this.#store.settings(), ...sale })}.`);
    this.#dialog.close(sale);
  }
}
