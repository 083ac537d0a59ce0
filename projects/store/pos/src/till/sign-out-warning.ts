import { inject, Injector } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import type { SignOutCheck } from '@lemonmart/ui/host';
import { Basket } from '../basket/basket';
import { Discards } from '../basket/discards';
import { StoredBaskets } from '../basket/stored-baskets';
import { Outbox } from '../outbox/outbox';
import { PartPayments } from '../outbox/part-payments';
import { TillSettings } from './till-settings';

/** Warns of money that has been taken, and that no recorded sale shows. */
export function signOutWarning(): SignOutCheck {
  // The till's services start only when asked: a widget starts this remote too.
  const injector = inject(Injector);
  return async () => {
    const warnings = await Promise.all([unsentSales(injector), partPaidSales(injector)]);
    return warnings.filter(Boolean).join(' ') || undefined;
  };
}

async function unsentSales(injector: Injector): Promise<string | undefined> {
  const sales = await injector.get(Outbox).stored();
  const count = sales.filter(({ refusal }) => !refusal?.withManager).length;
  if (count === 0) return undefined;
  return count === 1
    ? '1 sale has not been recorded yet. It stays in this browser, and is sent when you next open the till here.'
    : `${count} sales have not been recorded yet. They stay in this browser, and are sent when you next open the till here.`;
}

async function partPaidSales(injector: Injector): Promise<string | undefined> {
  // It fills `Store` from the browser's copy, which whoever has taken money here has.
  injector.get(TillSettings);
  if (!injector.get(Store).loaded()) return undefined;
  await injector.get(StoredBaskets).recover();
  void injector.get(PartPayments).flush();
  const sales = injector.get(Basket).partPaid();
  if (sales.length === 0) return undefined;
  const taken = injector.get(Discards).describe(sales.flatMap(({ payments }) => payments));
  const [subject, object] =
    sales.length === 1 ? ['1 sale is', 'it'] : [`${sales.length} sales are`, 'them'];
  return `${subject} part-paid (${taken}). Only you can complete ${object}, and only in this browser.`;
}
