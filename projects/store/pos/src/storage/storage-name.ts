import { inject } from '@angular/core';
import { AuthService } from '@lemonmart/auth';

export const STORAGE_PREFIX = 'lemonmart.pos.';

/**
 * Starts the name of all that the till keeps in the browser, so that nobody sees another's. A
 * change of user loads the page afresh, so it is read once.
 */
export function storageName(): string {
  const user = inject(AuthService).user();
  if (!user) throw new Error('The till needs a signed-in user.');
  return STORAGE_PREFIX + user.id;
}
