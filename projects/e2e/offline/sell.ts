import { see, textOf, type Tab } from '../browsers/tab.ts';
import { expect } from '../support/public-api.ts';

export async function scan(tab: Tab, code: string, name: string) {
  await tab.enter(code);
  await see(tab, name, 'lm-basket-panel li');
}

/** Pays for the basket with the server gone. Resolves to what the receipt says. */
export async function payOffline(tab: Tab) {
  await tab.click('Pay');
  await tab.click('Cash');
  await see(tab, 'Receipt, number to follow');
  return textOf(tab, 'lm-receipt');
}

export async function sell(tab: Tab, code: string, name: string) {
  await scan(tab, code, name);
  await payOffline(tab);
  await tab.click('New sale');
  await expect.poll(() => textOf(tab, '[role=dialog]')).toBe('');
}
