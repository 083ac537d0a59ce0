import { Component, inject, input, output, signal } from '@angular/core';
import { form, FormField, submit } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatError, MatFormField, MatInput, MatLabel } from '@angular/material/input';
import { MoneyPipe, QuantityPipe, StoreDatePipe } from '@lemonmart/store-ui';
import { describeError, FieldError, injectApi, satisfies, textUpTo, Toasts } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Decision, RefusedSale } from '#store/contracts/sales';

@Component({
  selector: 'lm-refused-sale-card',
  imports: [
    FieldError,
    FormField,
    MatButton,
    MatError,
    MatFormField,
    MatInput,
    MatLabel,
    MoneyPipe,
    QuantityPipe,
    StoreDatePipe,
  ],
  template: `
    @let refused = sale();
    <h2>
      {{ refused.total | money: refused }} by {{ refused.cashierName }},
      {{ refused.soldAt | storeDate }}
    </h2>
    <p class="reason">{{ refused.reason }}</p>
    <ul>
      @for (line of refused.lines; track $index) {
        <li>
          {{ line.name }}: {{ line.quantity | quantity: line.unit }} ×
          {{ line.unitPrice | money: refused }}
        </li>
      }
      @for (payment of refused.payments; track $index) {
        <li>Paid {{ payment.amount | money: refused }} by {{ payment.method }}</li>
      }
    </ul>
    @if (refused.status === 'waiting') {
      @if (refused.obstacle) {
        <p>It cannot be recorded. {{ refused.obstacle }} Dismiss it, and ring it up again.</p>
      } @else if (refused.taken !== undefined && refused.taken !== refused.total) {
        <p>{{ refused.taken | money: refused }} was taken, and is what will be recorded.</p>
      }
      <div class="decision">
        <mat-form-field appearance="outline" subscriptSizing="dynamic">
          <mat-label>Note</mat-label>
          <input matInput autocomplete="off" [formField]="form.note" />
          <mat-error [lmFieldError]="form.note" />
        </mat-form-field>
        <button matButton="outlined" type="button" (click)="decide('dismissed')">Dismiss</button>
        @if (!refused.obstacle) {
          <button matButton="filled" type="button" (click)="decide('recorded')">
            Record as paid
          </button>
        }
      </div>
    } @else {
      <p>{{ refused.settledByName }} {{ refused.status }} it. {{ refused.note }}</p>
    }
  `,
  styles: `
    :host {
      display: block;
      margin-bottom: 1rem;
      padding: 0 1rem 1rem;
      border: 1px solid var(--mat-sys-outline-variant);
      border-radius: var(--mat-sys-corner-large);
      overflow-wrap: anywhere;
    }
    .reason {
      color: var(--mat-sys-error);
    }
    .decision {
      display: flex;
      flex-wrap: wrap;
      align-items: baseline;
      gap: 0.5rem;
    }
    mat-form-field {
      flex: 1 1 16rem;
    }
  `,
})
export class RefusedSaleCard {
  readonly sale = input.required<RefusedSale>();
  readonly changed = output();

  readonly #api = injectApi<StoreApi>();
  readonly #toasts = inject(Toasts);
  readonly #status = signal<Decision['status']>('recorded');

  protected readonly form = form(signal({ note: '' }), (path) => {
    textUpTo(path.note, 200);
    satisfies(path.note, (note) =>
      this.#status() === 'dismissed' && !note.trim() ? 'Say why the sale is dismissed.' : undefined,
    );
  });

  protected async decide(status: Decision['status']): Promise<void> {
    this.#status.set(status);
    await submit(this.form, {
      action: () => this.#send({ status, note: this.form.note().value() }),
      onInvalid: () => this.form.note().focusBoundControl(),
    });
  }

  async #send(body: Decision): Promise<void> {
    try {
      await this.#api.post('/refused-sales/{id}/decision', { path: { id: this.sale().id }, body });
      this.#toasts.show(`The sale was ${body.status}.`);
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
    this.changed.emit();
  }
}
