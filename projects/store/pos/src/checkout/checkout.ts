import { computed, inject, Service, signal } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@lemonmart/store-ui';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { cashRoundingOf, settle } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import type { BasketContents } from '../basket/basket-contents';
import { Catalog } from '../catalog/catalog';
import { Outbox } from '../outbox/outbox';
import type { UnsentSale } from '../outbox/unsent-sale';
import { StoreClock } from '../till/store-clock';
import { refusalOf } from '../till/till-api';
import { TillSync } from '../till/till-sync';

export type Outcome = { readonly receipt: ReceiptContents } | { readonly failure: string };

/** Turns the basket into a sale. */
@Service({ autoProvided: false })
export class Checkout {
  readonly #auth = inject(AuthService);
  readonly #basket = inject(Basket);
  readonly #catalog = inject(Catalog);
  readonly #clock = inject(StoreClock);
  readonly #outbox = inject(Outbox);
  readonly #store = inject(Store);
  readonly #sync = inject(TillSync);
  readonly #last = signal<ReceiptContents | undefined>(undefined);
  #pending: Promise<Outcome> | undefined;

  /** The last sale made here. Its change is still owed when the next scan hides its receipt. */
  readonly last = computed(() => {
    const [last, sent] = [this.#last(), this.#outbox.lastSent()];
    return sent?.id === last?.id ? sent : last;
  });

  /** A second call while the first is out joins it. After a failure the basket is restored. */
  complete(tillId: string, payments: readonly Payment[]): Promise<Outcome> {
    return (this.#pending ??= this.#send(tillId, payments).finally(
      () => (this.#pending = undefined),
    ));
  }

  async #send(tillId: string, payments: readonly Payment[]): Promise<Outcome> {
    const contents = this.#basket.contents();
    const sale = this.#saleOf(contents, tillId, payments);
    // From here on a scan belongs to the next customer. The basket is parked until the sale is on
    // disk, so that a page closed in between loses neither.
    this.#basket.parkPaid({ ...contents, payments });
    const release = (): void => this.#basket.discardParked(contents.id);
    try {
      const receipt = await this.#outbox.submit(sale, release);
      release();
      this.#last.set(receipt);
      if (receipt.number === undefined) askToKeepStorage().catch(() => undefined);
      return { receipt };
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal?.code === 'id-reused') {
        release();
        return { failure: 'This basket was paid for in another tab. Check it under My receipts.' };
      }
      // A card has been charged at the terminal by now, while cash can be counted again.
      const taken = payments.filter(
        (payment, index) => payment.method === 'card' || index < contents.payments.length,
      );
      const approval = refusal?.code === 'no-approval' ? undefined : contents.approval;
      this.#basket.restore({ ...contents, payments: taken, approval });
      const cash = taken.length < payments.length ? payments.at(-1)?.amount : 0;
      const advice = cash
        ? ` Enter the ${this.#store.money(cash)} in cash again, or give it back.`
        : '';
      if (!refusal) {
        return {
          failure: `The server did not answer, and this browser cannot store the sale.${advice || ' Try again.'}`,
        };
      }
      await Promise.all([
        this.#sync.refresh(),
        this.#catalog.recheck(contents.lines.map((line) => line.product.id)),
      ]);
      return { failure: `${refusal.detail} The sale was not made.${advice}` };
    }
  }

  #saleOf(contents: BasketContents, tillId: string, payments: readonly Payment[]): UnsentSale {
    const { id, discount } = contents;
    const { lines, ...totals } = this.#basket.price(contents);
    const { name, receiptHeader, receiptFooter, timeZone, weightUnit, ...settings } =
      this.#store.settings();
    const rounding = cashRoundingOf(totals.total, payments, settings.smallestCoin);
    return {
      input: {
        ...this.#basket.order(contents),
        tillId,
        settingsVersion: settings.version,
        payments: [...payments],
        total: totals.total,
        rounding: rounding || undefined,
        approvalId: contents.approval?.id,
      },
      receipt: {
        ...totals,
        id,
        soldAt: this.#clock.now(),
        cashierName: this.#auth.user()?.name ?? '',
        store: { name, receiptHeader, receiptFooter, timeZone, weightUnit },
        currency: settings.currency,
        currencyDecimals: settings.currencyDecimals,
        locale: settings.locale,
        pricesIncludeTax: settings.pricesIncludeTax,
        lines: lines.map(({ product, quantity, unitPrice, discount, gross, lineDiscount }) => ({
          name: product.name,
          unit: product.soldBy,
          quantity,
          unitPrice,
          discount,
          gross,
          lineDiscount,
        })),
        discount,
        payments: [...payments],
        rounding,
        change: settle(totals.total, payments, rounding).change,
        refunds: [],
      },
    };
  }
}

/** Asks the browser not to evict unsent sales when its disk runs low. WebKit cannot be asked. */
async function askToKeepStorage(): Promise<void> {
  if ('storage' in navigator) await navigator.storage.persist();
}
