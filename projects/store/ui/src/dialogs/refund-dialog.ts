import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { applyEach, FormField, FormRoot, hidden, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { MatRadioButton, MatRadioGroup } from '@angular/material/radio';
import {
  describeError,
  FieldError,
  injectApi,
  Notice,
  submittableForm,
  textUpTo,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { refundShare, refundTenders, sum } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import type { Sale, Till } from '#store/contracts/sales';
import { MoneyPipe, QuantityPipe } from '../format/number-pipes';
import { StoreDatePipe } from '../format/store-date-pipe';
import { DecimalInput } from '../inputs/decimal-input';
import { listenForScans } from '../scanner/listen-for-scans';
import { describeRefund, Refunds } from './refunds';
import { pickScanned, ScanLookUp } from './scanned-return';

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
    StoreDatePipe,
  ],
  providers: [Refunds, ScanLookUp],
  templateUrl: './refund-dialog.html',
  styleUrl: './refund-dialog.css',
})
export class RefundDialog {
  readonly #api = injectApi<StoreApi>();
  readonly #dialog = inject<MatDialogRef<RefundDialog, Sale>>(MatDialogRef);
  readonly #lookUp = inject(ScanLookUp);
  readonly #refunds = inject(Refunds);
  /** Scans are picked in their order. */
  #picking = Promise.resolve();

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
    this.#refunds.mayRefund ? { query: { status: 'open' as const, pageSize: 100 } } : undefined,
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

  protected readonly giveBack = computed(() => describeRefund(this.tenders(), this.sale));

  constructor() {
    listenForScans({
      scanned: (code) => {
        if (this.form().submitting()) return;
        this.#picking = this.#picking
          .then(() => this.#pick(code))
          .catch((error: unknown) => this.failure.set(describeError(error)));
      },
    });
  }

  /** The dialog opens on a choice, where an Enter that was meant for the step before would refund. */
  protected ignoreOnChoice(event: Event): void {
    if ((event.target as Element).matches('[type=radio], [type=checkbox], select'))
      event.preventDefault();
  }

  async #send(): Promise<void> {
    const shown = this.amount();
    await this.#picking;
    if (this.amount() !== shown) return;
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
    // Named even for a whole refund, so that the server pays the amount shown or refuses.
    const lines = this.#returned().map(({ line, quantity }) => ({
      position: line.position,
      quantity,
    }));
    const sale = await this.#refunds.pay(
      this.sale,
      {
        lines,
        restock,
        method: this.#method(),
        reason,
        tillId: tillId === NO_TILL ? null : tillId,
      },
      this.tenders(),
    );
    if (sale) this.#dialog.close(sale);
  }

  async #pick(code: string): Promise<void> {
    // Whatever comes of the scan, the customer has not brought everything back.
    this.form.extent().value.set('some');
    const scan = await this.#lookUp.find(code);
    if (!scan) {
      this.failure.set(`No product has the code ${code}.`);
      return;
    }
    const { returns } = this.#model();
    const lines = this.lines.map((line, at) => ({ ...line, picked: returns[at]?.quantity ?? 0 }));
    const picked = pickScanned(lines, scan);
    if (picked) {
      this.form.returns[picked.index]?.quantity().value.set(picked.quantity);
      this.failure.set('');
    } else if (this.sale.lines.some(({ productId }) => productId === scan.product.id)) {
      this.failure.set(`No more of ${scan.product.name} is left to refund.`);
    } else {
      this.failure.set(`${scan.product.name} is not on this receipt.`);
    }
  }
}
