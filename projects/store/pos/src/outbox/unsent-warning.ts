import { inject, Injector } from '@angular/core';
import type { SignOutCheck } from '@lemonmart/ui/host';
import { Outbox } from './outbox';

/** Warns of paid sales that only this browser knows of. */
export function unsentWarning(): SignOutCheck {
  // The outbox is opened only when asked: a widget starts this remote too.
  const injector = inject(Injector);
  return async () => {
    const sales = await injector.get(Outbox).stored();
    const count = sales.filter(({ refusal }) => !refusal?.withManager).length;
    if (count === 0) return undefined;
    return count === 1
      ? '1 sale has not been recorded yet. It stays in this browser, and is sent when you next open the till here.'
      : `${count} sales have not been recorded yet. They stay in this browser, and are sent when you next open the till here.`;
  };
}
