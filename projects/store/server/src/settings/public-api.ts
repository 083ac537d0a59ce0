import type { StorePart } from '../database.ts';
import { seedDemoSettings } from './demo-settings.ts';
import { storeRoutes } from './store-routes.ts';
import { migrations } from './tables.ts';

export * from './read-settings.ts';

export const storeSettings: StorePart = {
  migrations,
  seedDemo: seedDemoSettings,
  api: storeRoutes,
};
