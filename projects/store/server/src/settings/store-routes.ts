import { storeSettingsInputSchema, storeSettingsSchema } from '#store/contracts/settings';
import type { Routes, ServerContext } from '#server/core';
import { readStoreSettings } from './read-settings.ts';
import { saveStoreSettings } from './save-settings.ts';

export function storeRoutes(routes: Routes, { db }: ServerContext): void {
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
