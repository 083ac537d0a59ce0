import type { Kysely } from 'kysely';
import type { Migrations, PluginContext, PluginPeople, Routes } from '#server/plugin';

/** The store's tables by name. Each of its folders adds its own, by augmenting this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

/** The database, or a transaction on it. Names are camelCase here and snake_case in SQL. */
export type Database = Kysely<Tables>;

export type StoreContext = PluginContext<Tables>;

/** What one folder of the store adds to the plug-in. */
export interface StorePart {
  readonly migrations: Migrations;
  readonly api: (
    routes: Routes,
    context: StoreContext,
    people: PluginPeople,
  ) => void | Promise<void>;
  readonly seedDemo?: (context: StoreContext) => Promise<void>;
}
