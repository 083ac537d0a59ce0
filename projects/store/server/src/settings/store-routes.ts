import { storeSettingsInputSchema, storeSettingsSchema } from '#store/contracts/settings';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../database.ts';
import { readStoreSettings } from './read-settings.ts';
import { saveStoreSettings } from './save-settings.ts';

export function storeRoutes(routes: Routes, { db }: StoreContext): void {
  const response = { 200: storeSettingsSchema };

  routes.get('/store', { config: { access: 'settings:read' }, schema: { response } }, () =>
    readStoreSettings(db),
  );

  routes.put(
    '/store',
    { config: { access: 'settings:write' }, schema: { body: storeSettingsInputSchema, response } },
    ({ body, caller }) => saveStoreSettings(db, body, caller),
  );
}
