import type { Subject } from '#server/core';
import { seedDemoSettings } from './demo-settings.ts';
import { storeRoutes } from './store-routes.ts';
import { migrations } from './tables.ts';

export * from './read-settings.ts';

export const storeSettings: Subject = { migrations, seedDemo: seedDemoSettings, api: storeRoutes };
