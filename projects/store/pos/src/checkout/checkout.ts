import { inject, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@lemonmart/store-ui';
import type { ReceiptContents } from '@lemonmart/store-ui';
import { withLock } from '#contracts/locks';
import { settleRounded } from '#store/contracts/pricing';
import type { Payment } from '#store/contracts/pricing';
import { Basket } from '../basket/basket';
import { emptyBasket } from '../basket/basket-contents';
import type { BasketContents } from '../basket/basket-contents';
import { StoredBaskets } from '../basket/stored-baskets';
import type { PaidBasket } from '../basket/stored-baskets';
import { Catalog } from '../catalog/catalog';
import { IdTaken, Outbox } from '../outbox/outbox';
import type { UnsentSale } from '../outbox/unsent-sale';
import { storageName } from '../storage/storage-name';
import { StoreClock } from '../till/store-clock';
import { refusalOf } from '../till/till-api';
import { TillSync } from '../till/till-sync';
import { LastSale } from './last-sale';

export type Outcome = { readonly receipt: ReceiptContents } | { readonly failure: string };

/** Turns the basket into a sale. */
@Service({ autoProvided: false })
export class Checkout {
  readonly #auth = inject(AuthService);
  readonly #basket = inject(Basket);
  readonly #baskets = inject(StoredBaskets);
  readonly #catalog = inject(Catalog);
  readonly #clock = inject(StoreClock);
  readonly #lastSale = inject(LastSale);
  readonly #outbox = inject(Outbox);
  readonly #store = inject(Store);
  readonly #sync = inject(TillSync);
  /** Held while a sale is recorded, so that a tab that opens meanwhile leaves that sale alone. */
  readonly #lock = `${storageName()}.checkout`;
  #pending: Promise<Outcome> | undefined;

  /** A second call while the first is out joins it. After a failure the basket is restored. */
  complete(tillId: string, payments: readonly Payment[]): Promise<Outcome> {
    return (this.#pending ??= this.#pay(tillId, payments).finally(
      () => (this.#pending = undefined),
    ));
  }

  /** Finishes what a reload or a crash cut short. Resolves to how each such sale has ended. */
  async resume(): Promise<Outcome[]> {
    if (!this.#baskets.value().paid?.length) return [];
    return withLock(this.#lock, async () => {
      await this.#baskets.recover();
      const outcomes: Outcome[] = [];
      for (const paid of this.#baskets.value().paid ?? []) outcomes.push(await this.#record(paid));
      return outcomes;
    });
  }

  #pay(tillId: string, payments: readonly Payment[]): Promise<Outcome> {
    const contents = this.#basket.contents();
    const paid = { contents, sale: this.#saleOf(contents, tillId, payments) };
    let goneElsewhere = false;
    // One write turns the basket into a paid sale. From here on a scan is the next customer's.
    this.#baskets.update(({ current, parked, paid: others = [] }) => {
      goneElsewhere = [current, ...parked].every(({ id }) => id !== contents.id);
      return {
        current: current.id === contents.id ? emptyBasket() : current,
        parked: parked.filter(({ id }) => id !== contents.id),
        paid: [...others, paid],
      };
    });
    return withLock(this.#lock, () => this.#record(paid, goneElsewhere));
  }

  /** @param goneElsewhere Whether another tab had finished with the basket before this one knew. */
  async #record(paid: PaidBasket, goneElsewhere = false): Promise<Outcome> {
    const { id } = paid.contents;
    const replaceWith = (...sales: PaidBasket[]): void =>
      this.#baskets.update(({ paid: all = [] }) => ({
        paid: [...all.filter(({ contents }) => contents.id !== id), ...sales],
      }));
    await this.#baskets.saved();
    try {
      const receipt = await this.#outbox.submit(paid.sale);
      this.#lastSale.set(receipt);
      replaceWith();
      if (receipt.number === undefined) askToKeepStorage().catch(() => undefined);
      return { receipt };
    } catch (error) {
      if (!(error instanceof IdTaken)) return { failure: await this.#giveBack(paid, error) };
      if (goneElsewhere) {
        replaceWith();
        return { failure: 'This basket was paid for in another tab. Check it under My receipts.' };
      }
      const renamed = { ...paid, sale: withNewId(paid.sale) };
      replaceWith(renamed);
      return await this.#record(renamed);
    } finally {
      await this.#baskets.saved();
    }
  }

  /** Restores the basket of a sale that was not made. Resolves to what the cashier is told. */
  async #giveBack({ contents, sale }: PaidBasket, error: unknown): Promise<string> {
    const { payments, total: quotedTotal } = sale.input;
    const refusal = refusalOf(error);
    // A card has been charged at the terminal by now, while cash can be counted again.
    const taken = payments.filter(
      (payment, index) => payment.method === 'card' || index < contents.payments.length,
    );
    const approval = refusal?.code === 'no-approval' ? undefined : contents.approval;
    this.#basket.restore({ ...contents, payments: taken, quotedTotal, approval });
    const cash = taken.length < payments.length ? payments.at(-1)?.amount : 0;
    const advice = cash
      ? ` Enter the ${this.#store.money(cash)} in cash again, or give it back.`
      : '';
    if (!refusal) {
      return `The server did not answer, and this browser cannot store the sale.${advice || ' Try again.'}`;
    }
    await Promise.all([
      this.#sync.refresh(),
      this.#catalog.recheck(contents.lines.map((line) => line.product.id)),
    ]);
    return `${refusal.detail} The sale was not made.${advice}`;
  }

  #saleOf(contents: BasketContents, tillId: string, payments: readonly Payment[]): UnsentSale {
    const { id, discount } = contents;
    const { lines, ...totals } = this.#basket.price(contents);
    const { name, receiptHeader, receiptFooter, timeZone, weightUnit, ...settings } =
      this.#store.settings();
    const { rounding, change } = settleRounded(totals.total, payments, settings.smallestCoin);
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
        change,
        refunds: [],
      },
    };
  }
}

function withNewId({ input, receipt }: UnsentSale): UnsentSale {
  const id = crypto.randomUUID();
  return { input: { ...input, id }, receipt: { ...receipt, id } };
}

/** Asks the browser not to evict unsent sales when its disk runs low. WebKit cannot be asked. */
async function askToKeepStorage(): Promise<void> {
  if ('storage' in navigator) await navigator.storage.persist();
}
