import type { StoreSettings } from '#store/contracts/settings';
import type { StoreContext } from '../database.ts';
import { DEFAULT_SETTINGS } from './tables.ts';

/** Sets up a store that nobody has set up, in the time zone of the machine that shows it. */
export async function seedDemoSettings({ db }: StoreContext): Promise<void> {
  const settings: StoreSettings = {
    ...DEFAULT_SETTINGS,
    version: 1,
    receiptHeader: 'Demo store\n1 Example Street',
    receiptFooter: 'Thank you for shopping with us!',
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    taxRates: [
      { id: 'standard', name: 'Standard', rate: 8000 },
      { id: 'reduced', name: 'Reduced', rate: 2500 },
      { id: 'zero', name: 'Tax-free', rate: 0 },
    ],
  };
  await db
    .insertInto('storeSettings')
    .values({ version: settings.version, settings: JSON.stringify(settings) })
    .onConflict((clash) => clash.doNothing())
    .execute();
}
