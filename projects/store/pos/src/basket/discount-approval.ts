import { inject, Service } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import { APPROVAL_LIFETIME_MS, discountTerms, sum } from '#store/contracts/pricing';
import { TillDialogs } from '../dialogs/till-dialogs';
import { StoreClock } from '../till/store-clock';
import { refusalOf, TillApi } from '../till/till-api';
import { Basket } from './basket';

/** An approval with less time left could lapse while the customer is at the card terminal. */
const TIME_TO_PAY_MS = 3 * 60_000;
const ASK_FOR_MS = 2000;

/** Gets a manager's approval of the current sale's discounts. */
@Service({ autoProvided: false })
export class DiscountApproval {
  readonly #api = inject(TillApi);
  readonly #basket = inject(Basket);
  readonly #clock = inject(StoreClock);
  readonly #dialogs = inject(TillDialogs);
  readonly #store = inject(Store);

  /** Calls for a manager if the discounts need one. Resolves to whether they may be given. */
  async ensure(): Promise<boolean> {
    const lapsed = await this.#dropIfLapsed();
    const contents = this.#basket.contents();
    if (!this.#basket.needsManager(contents)) return true;
    const { lines } = this.#basket.priced();
    const discounted = lines.filter((line) => line.lineDiscount + line.saleDiscount > 0);
    const off = this.#store.money(sum(lines.map((line) => line.lineDiscount + line.saleDiscount)));
    const from = this.#store.money(sum(discounted.map((line) => line.gross)));
    const goods = contents.discount
      ? 'the whole sale'
      : discounted.map(({ product }) => product.name).join(', ');
    const sale = this.#basket.order(contents);
    const id = await this.#dialogs.askForApproval({
      action: { kind: 'discount', sale },
      summary: `${lapsed ? 'The earlier approval has lapsed. ' : ''}Take ${off} off ${from}, for ${goods}.`,
    });
    const expiresAt = new Date(Date.parse(this.#clock.now()) + APPROVAL_LIFETIME_MS).toISOString();
    if (id) this.#basket.setApproval({ id, terms: discountTerms(sale), expiresAt });
    return !this.#basket.needsManager(this.#basket.contents());
  }

  /** The server has the last word. While it is silent, the till goes by its own note. */
  async #dropIfLapsed(): Promise<boolean> {
    const { approval } = this.#basket.contents();
    if (!approval) return false;
    let { expiresAt } = approval;
    try {
      const request = { path: { id: approval.id }, timeoutMs: ASK_FOR_MS };
      if (this.#api.reachable()) ({ expiresAt } = await this.#api.get('/approvals/{id}', request));
    } catch (error) {
      if (refusalOf(error)?.code === 'no-approval') expiresAt = this.#clock.now();
    }
    const lapsed = expiresAt !== undefined && this.#clock.until(expiresAt) < TIME_TO_PAY_MS;
    if (lapsed) this.#basket.setApproval(undefined);
    return lapsed;
  }
}
