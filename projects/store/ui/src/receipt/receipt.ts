import { Component, computed, DOCUMENT, ElementRef, inject, input } from '@angular/core';
import { formatMoney, formatPercent, formatQuantity } from '#store/contracts/pricing';
import type { Discount } from '#store/contracts/pricing';
import type { Refund, Sale, SaleLine } from '#store/contracts/sales';
import { printAlone } from './print-alone';

/** What a receipt shows. A sale that the server has not yet seen has no number. */
export type ReceiptContents = Pick<
  Sale,
  | 'id'
  | 'soldAt'
  | 'cashierName'
  | 'store'
  | 'currency'
  | 'currencyDecimals'
  | 'locale'
  | 'pricesIncludeTax'
  | 'discount'
  | 'subtotal'
  | 'saleDiscount'
  | 'taxes'
  | 'total'
  | 'payments'
  | 'change'
  | 'rounding'
  | 'refunds'
> & {
  readonly number?: number;
  readonly lines: readonly Pick<
    SaleLine,
    'name' | 'unit' | 'quantity' | 'unitPrice' | 'discount' | 'gross' | 'lineDiscount'
  >[];
};

/** A receipt for 80 mm paper. While it is on the screen, printing the page prints it alone. */
@Component({
  selector: 'lm-receipt',
  templateUrl: './receipt.html',
  styleUrl: './receipt.scss',
})
export class Receipt {
  readonly sale = input.required<ReceiptContents>();
  /** Marks a reprint, so that it cannot pass for a second purchase. */
  readonly copy = input(false);
  /** Prints this refund alone, as a slip for the customer. */
  readonly slipOf = input<Refund>();

  readonly #document = inject(DOCUMENT);

  protected readonly methods = { cash: 'Cash', card: 'Card' };
  protected readonly tenders = ['card', 'cash'] as const;
  protected readonly reference = computed(() => this.sale().id.slice(0, 8).toUpperCase());
  protected readonly refunds = computed(() => {
    const refund = this.slipOf();
    return refund ? [refund] : this.sale().refunds;
  });
  protected readonly taxes = computed(() => this.sale().taxes.filter(({ rate }) => rate > 0));

  constructor() {
    printAlone(inject<ElementRef<HTMLElement>>(ElementRef).nativeElement);
  }

  print(): void {
    this.#document.defaultView?.print();
  }

  // A receipt is written as it was when sold, whatever the store's settings are now.

  protected money(amount: number): string {
    return formatMoney(amount, this.sale());
  }

  protected percent(rate: number): string {
    return formatPercent(rate, this.sale().locale);
  }

  protected quantity(quantity: number, unit: SaleLine['unit'] | undefined): string {
    const { locale, store } = this.sale();
    return formatQuantity(quantity, locale, unit === 'weight', store.weightUnit);
  }

  protected discount(discount: Discount | undefined): string {
    return discount?.kind === 'percent' ? `Discount ${this.percent(discount.value)}` : 'Discount';
  }

  protected time(instant: string): string {
    const { locale, store } = this.sale();
    const style = { dateStyle: 'medium', timeStyle: 'short', timeZone: store.timeZone } as const;
    return new Date(instant).toLocaleString(locale, style);
  }
}
