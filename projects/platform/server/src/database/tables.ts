import type { Kysely } from 'kysely';

/** Every table by name. Each subject adds its own, by augmenting this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Tables {}

/** The database, or a transaction on it. Names are camelCase here and snake_case in SQL. */
export type Database = Kysely<Tables>;
