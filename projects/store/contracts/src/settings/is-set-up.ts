import type { StoreSettings } from './store-settings.ts';

// Apart from the schemas, so that a screen which asks does not load zod.

/** Whether anyone has saved the settings. Until then they are only what every store starts with. */
export function isSetUp({ version }: Pick<StoreSettings, 'version'>): boolean {
  return version > 0;
}
