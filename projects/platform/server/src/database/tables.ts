import type { Kysely } from 'kysely';

/** The platform's tables by name. Each feature adds its own, by augmenting this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

/** The database, or a transaction on it. Names are camelCase here and snake_case in SQL. */
export type Database = Kysely<Tables>;

/** The same, typed with whichever tables its holder knows: the platform's or a plug-in's. */
export type AnyDatabase = Pick<Database, 'isTransaction' | 'schema'>;
