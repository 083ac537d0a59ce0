import { definePlugin } from '#server/plugin';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { catalog } from './catalog/public-api.ts';
import { productsCommand } from './commands/products-command.ts';
import type { Tables } from './database.ts';
import { STORE_LOOK } from './look.ts';
import { sales } from './sales/public-api.ts';
import { storeSettings } from './settings/public-api.ts';
import { stock } from './stock/public-api.ts';

/** Each may refer to the tables, and the demo data, of those before it. */
const PARTS = [storeSettings, catalog, stock, sales];

/** The grocery: its till, its inventory and its back office. */
export const store = definePlugin<Tables>({
  name: 'store',
  permissions: Object.values(ROLE_PERMISSIONS).flat(),
  roles: ROLE_PERMISSIONS,
  defaults: STORE_LOOK,
  remotes: ['manager', 'inventory', 'pos'],
  migrations: Object.fromEntries(PARTS.flatMap(({ migrations }) => Object.entries(migrations))),
  async api(routes, context, people) {
    for (const part of PARTS) await part.api(routes, context, people);
  },
  async seedDemo(context) {
    for (const part of PARTS) await part.seedDemo?.(context);
  },
  commands: (tools) => [productsCommand(tools)],
});
