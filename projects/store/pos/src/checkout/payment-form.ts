import {
  afterRenderEffect,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { form } from '@angular/forms/signals';
import { MatIcon } from '@angular/material/icon';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { settle } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';

/** In whole currency units. More change than this is a barcode typed into the wrong field. */
const MOST_CHANGE = 1_000_000;
const MOST_PAYMENTS = 20;

/** Takes payments for the basket until they cover it. */
@Component({
  selector: 'lm-payment-form',
  imports: [DIALOG_PARTS, FIELD_PARTS, MatIcon, MoneyPipe],
  templateUrl: './payment-form.html',
  styleUrls: ['../dialogs/dialog.scss', './payment-form.scss'],
})
export class PaymentForm {
  readonly failure = input('');
  readonly paid = output<readonly Payment[]>();

  readonly #basket = inject(Basket);
  readonly #store = inject(Store);
  private readonly field = viewChild<string, ElementRef<HTMLInputElement>>('field', {
    read: ElementRef,
  });

  protected readonly total = computed(() => this.#basket.priced().total);
  protected readonly payments = computed(() => this.#basket.contents().payments);
  protected readonly settlement = computed(() => settle(this.total(), this.payments()));
  protected readonly due = computed(() => this.settlement().due);
  protected readonly notes = computed(() =>
    likelyCash(this.due(), this.#store.settings().currencyDecimals),
  );

  readonly #method = signal<Payment['method']>('cash');
  readonly #model = linkedSignal<{ amount: number | null }>(() => ({ amount: this.due() }));
  protected readonly form = form(this.#model, (path) =>
    satisfies(path.amount, (amount) => this.#fault(amount)),
  );
  protected readonly left = computed(() => this.due() - (this.#model().amount ?? 0));

  constructor() {
    // After a part payment or a late scan, typing replaces the new amount.
    afterRenderEffect(() => {
      this.due();
      this.#select();
    });
  }

  protected take(method: Payment['method']): void {
    this.#method.set(method);
    this.form.amount().markAsTouched();
    const { amount } = this.#model();
    if (amount !== null && this.form().valid()) this.add({ method, amount });
    else this.#select();
  }

  protected add(payment: Payment): void {
    const payments = [...this.payments(), payment];
    if (settle(this.total(), payments).due === 0) this.paid.emit(payments);
    else this.#basket.setPayments(payments);
  }

  protected remove(index: number): void {
    this.#basket.setPayments(this.payments().toSpliced(index, 1));
  }

  protected edited(): void {
    this.#method.set('cash');
  }

  #select(): void {
    this.field()?.nativeElement.focus();
    this.field()?.nativeElement.select();
  }

  #fault(amount: number | null): string | undefined {
    if (amount === null || amount <= 0) return 'Enter the amount paid.';
    const over = amount - this.due();
    if (over > 0 && this.#method() === 'card')
      return `A card can pay at most ${this.#store.money(this.due())}.`;
    if (over > MOST_CHANGE * 10 ** this.#store.settings().currencyDecimals)
      return 'That is too much. Check the amount.';
    return over < 0 && this.payments().length + 1 >= MOST_PAYMENTS
      ? 'This last payment must cover the rest.'
      : undefined;
  }
}

const NOTES = [1, 5, 10, 20, 50, 100, 500, 1000, 5000, 10_000, 50_000, 100_000];

/** The round sums that a customer is likely to hand over for what is due. */
export function likelyCash(due: number, currencyDecimals: number): number[] {
  const sums = NOTES.map((note) => note * 10 ** currencyDecimals)
    .filter((note) => note * 10 >= due)
    .map((note) => Math.ceil(due / note) * note)
    .filter((sum) => sum > due);
  return [...new Set(sums)].sort((a, b) => a - b).slice(0, 4);
}
