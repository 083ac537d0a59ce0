import { sum, tendersOf } from '#store/contracts/pricing';
import type { PartPayment } from '#store/contracts/sales';
import type { BasketContents } from './basket-contents';

/** What one till has taken for a sale that had no receipt yet, less what it has given back. */
export interface TillShare extends PartPayment {
  readonly tillId: string;
  /** Whether the server has these amounts. */
  readonly reported: boolean;
}

interface Sales {
  readonly current: BasketContents;
  readonly parked: readonly BasketContents[];
  readonly paid?: readonly { readonly contents: BasketContents }[];
  readonly shares?: readonly TillShare[];
}

/**
 * Makes the shares of each unfinished or discarded sale add up to its payments, by changing the
 * open till's. A sale that is paid in full keeps its shares as they are: its receipt has the rest.
 */
export function withPaymentsBooked<T extends Sales>(
  before: Sales,
  after: T,
  tillId: string | undefined,
): T {
  const idsOf = ({ current, parked }: Sales): string[] => [current, ...parked].map(({ id }) => id);
  const paidIds = (after.paid ?? []).map(({ contents }) => contents.id);
  let shares = after.shares ?? [];

  for (const saleId of new Set([...idsOf(before), ...idsOf(after)])) {
    if (!tillId || paidIds.includes(saleId)) continue;
    const basket = [after.current, ...after.parked].find(({ id }) => id === saleId);
    const held = tendersOf(basket?.payments ?? []);
    const ofSale = shares.filter((share) => share.saleId === saleId);
    const own = ofSale.find((share) => share.tillId === tillId);
    const [cash = 0, card = 0] = (['cash', 'card'] as const).map(
      (method) => held[method] - sum(ofSale.map((share) => (share === own ? 0 : share[method]))),
    );
    if (cash === (own?.cash ?? 0) && card === (own?.card ?? 0)) continue;
    const share = { tillId, saleId, cash, card, reported: false };
    shares = [...shares.filter((other) => other !== own), share];
  }

  const unfinished = [...idsOf(after), ...paidIds];
  return {
    ...after,
    shares: shares.filter(({ saleId, reported }) => !reported || unfinished.includes(saleId)),
  };
}
