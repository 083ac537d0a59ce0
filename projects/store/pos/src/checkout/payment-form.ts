import {
  afterRenderEffect,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { form } from '@angular/forms/signals';
import { MatIcon } from '@angular/material/icon';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import { satisfies } from '@lemonmart/ui';
import { dueBy, settleRounded } from '#store/contracts/pricing';
import type { Payment, Settlement } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import { Discards } from '../basket/discards';
import { DoubleCheck, isUnlikelyTender } from '../basket/double-check';
import { DIALOG_PARTS, FIELD_PARTS } from '../dialogs/dialog-parts';
import { KeyRepeats } from './key-repeats';

/** In whole currency units. More change than this is a barcode typed into the wrong field. */
const MOST_CHANGE = 1_000_000;
const MOST_PAYMENTS = 20;
const CARD_KEY = 'F9';
/** A second press this soon was meant for what the first one closed. */
const DOUBLE_PRESS_MS = 1000;

/** Takes payments for the basket until they cover it. */
@Component({
  selector: 'lm-payment-form',
  imports: [DIALOG_PARTS, FIELD_PARTS, MatIcon, MoneyPipe],
  host: { '(keydown)': 'press($event)' },
  templateUrl: './payment-form.html',
  styleUrls: ['../dialogs/dialog.scss', './payment-form.scss'],
})
export class PaymentForm {
  readonly failure = input('');
  readonly paid = output<readonly Payment[]>();

  readonly #basket = inject(Basket);
  readonly #doubleCheck = inject(DoubleCheck);
  readonly #repeats = inject(KeyRepeats);
  readonly #store = inject(Store);
  /** Where Enter does what the cashier expects. It is never "Undo". */
  private readonly start = viewChild<string, ElementRef<HTMLElement>>('start', {
    read: ElementRef,
  });

  protected readonly discards = inject(Discards);
  protected readonly total = computed(() => this.#basket.priced().total);
  protected readonly payments = computed(() => this.#basket.contents().payments);
  protected readonly settlement = computed(() => this.#settle(this.payments()));
  readonly #dueBy = computed(() =>
    dueBy(this.total(), this.payments(), this.#store.settings().smallestCoin),
  );
  protected readonly dueInCash = computed(() => this.#dueBy().cash);
  /** To the cent, as a card pays it, unless only the rounding of cash is left. */
  protected readonly due = computed(
    () => this.settlement().due && (this.#dueBy().card || this.dueInCash()),
  );
  protected readonly notes = computed(() =>
    likelyCash(this.dueInCash(), this.#store.settings().currencyDecimals),
  );

  /** The goods and the total that the customer has been told since this opened. */
  readonly #quoted = signal({ contents: this.#basket.contents(), total: this.total() });
  /** The total that the customer was told, if prices have changed it since. */
  protected readonly repricedFrom = computed(() => {
    if (this.payments().length > 0) return this.#basket.repricedFrom(this.#basket.contents());
    const { contents, total } = this.#quoted();
    return this.#basket.price(contents).total === total ? undefined : total;
  });
  /** Why the server would refuse the sale, once the customer had paid. */
  protected readonly obstacle = computed(() =>
    this.#basket.needsManager(this.#basket.contents())
      ? 'A manager has to approve the discounts. Go back to the basket, and press Pay again.'
      : this.#basket.unsellable()[0],
  );
  protected readonly tookPart = signal(false);

  readonly #method = signal<Payment['method']>('cash');
  readonly #typed = linkedSignal({ source: this.dueInCash, computation: () => false });
  readonly #model = linkedSignal<{ amount: number | null }>(() => ({ amount: this.dueInCash() }));
  protected readonly form = form(this.#model, (path) =>
    satisfies(path.amount, (amount) => this.#fault(amount)),
  );
  protected readonly left = computed(() => this.dueInCash() - (this.#model().amount ?? 0));

  constructor() {
    // The cashier knows of a late scan. A change of price has to be pointed out.
    effect(() => {
      this.#basket.contents();
      untracked(() => this.repricedFrom() ?? this.#quote());
    });
    // After a part payment or a late scan, typing replaces the new amount.
    afterRenderEffect(() => {
      this.due();
      this.#select();
    });
  }

  protected acceptTotal(): void {
    if (this.payments().length > 0) this.#basket.acceptTotal();
    this.#quote();
  }

  protected press(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== CARD_KEY) return;
    // After a part payment the field holds the rest, which the same key would take however late.
    const repeated = this.#repeats.isRepeat(event, this.tookPart() ? Infinity : DOUBLE_PRESS_MS);
    if (repeated || event.key === CARD_KEY) event.preventDefault();
    if (!repeated && event.key === CARD_KEY && this.due() > 0) void this.take('card');
  }

  protected async take(method: Payment['method']): Promise<void> {
    this.#method.set(method);
    // The suggested amount is rounded for cash, and a card pays to the cent.
    if (method === 'card' && !this.#typed()) this.#model.set({ amount: this.due() });
    this.form.amount().markAsTouched();
    const { amount } = this.#model();
    const usable = amount !== null && this.form().valid();
    const queried =
      usable && isUnlikelyTender(amount, this.due()) && !this.notes().includes(amount);
    if (usable && (!queried || (await this.#doubleCheck.tender(amount, this.dueInCash())))) {
      this.add({ method, amount });
    } else {
      this.#select();
    }
  }

  protected add(payment: Payment): void {
    if (this.obstacle() || this.repricedFrom() !== undefined) return;
    const payments = [...this.payments(), payment];
    if (this.#settle(payments).due === 0) this.paid.emit(payments);
    else this.#basket.setPayments(payments);
    this.tookPart.set(true);
  }

  protected edited(): void {
    this.#method.set('cash');
    this.#typed.set(true);
  }

  #settle(payments: readonly Payment[]): Settlement {
    return settleRounded(this.total(), payments, this.#store.settings().smallestCoin);
  }

  #quote(): void {
    this.#quoted.set({ contents: this.#basket.contents(), total: this.total() });
  }

  #select(): void {
    const start = this.start()?.nativeElement;
    start?.focus();
    if (start instanceof HTMLInputElement) start.select();
  }

  #fault(amount: number | null): string | undefined {
    const byCard = this.#method() === 'card';
    const due = this.#dueBy()[this.#method()];
    if (byCard && due === 0) return 'Only the rounding of the cash is left. Take it in cash.';
    if (amount === null || amount < Math.min(due, 1)) return 'Enter the amount paid.';
    const over = amount - due;
    if (over > 0 && byCard) return `A card can pay at most ${this.#store.money(due)}.`;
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
