import { HttpClient, httpResource } from '@angular/common/http';
import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { applyEach, form, FormField, hidden, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { MatRadioButton, MatRadioGroup } from '@angular/material/radio';
import { DecimalInput, MoneyPipe, QuantityPipe, Store } from '@lemonmart/store-ui';
import { describeError, FieldError, Notice, submitForm, textUpTo, Toasts } from '@lemonmart/ui';
import { firstValueFrom } from 'rxjs';
import type { Page } from '#contracts/http';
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
  readonly #http = inject(HttpClient);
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
  protected readonly form = form(this.#model, (path) => {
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
  });

  readonly #tills = httpResource<Page<Till>>(() => '/api/v1/tills?status=open&pageSize=100');
  // Only the API can say which is the user's: with an outside provider, its ids are not the token's.
  readonly #own = httpResource<{ till: Till | null }>(() => '/api/v1/tills/current');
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
  protected readonly failure = signal('');

  protected async refund(): Promise<void> {
    this.failure.set('');
    await submitForm(this.form, {
      send: async () => {
        if (this.#returned().length > 0) await this.#send();
        else this.failure.set('Enter how many of an item come back.');
      },
      onFailure: (error) => this.failure.set(describeError(error)),
    });
  }

  async #send(): Promise<void> {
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
    const url = `/api/v1/sales/${this.sale.id}/refunds`;
    const sale = await firstValueFrom(this.#http.post<Sale>(url, refund));
    const paid = sale.refunds.find(({ id }) => id === refund.id)?.total ?? this.amount();
    this.#toasts.show(`Refunded ${formatMoney(paid, { ...this.#store.settings(), ...sale })}.`);
    this.#dialog.close(sale);
  }
}
