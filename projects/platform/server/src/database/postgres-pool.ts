import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { DatabaseError, Pool, TypeOverrides, types } from 'pg';
import type { PoolClient } from 'pg';
import { DatabaseUnavailable } from './database-unavailable.ts';
import type { Outage } from './database-unavailable.ts';

/** By SQLSTATE. */
const OUTAGES: readonly (readonly [RegExp, Outage])[] = [
  [/^53100/, 'full'],
  [/^(40|53|55P03|57014)/, 'busy'],
  [/^(58|25006)/, 'unwritable'],
  [/^(08|57P|25P03)/, 'unreachable'],
];

/** Connections that give numbers as numbers, and that outlive a restart of the database. */
export function postgresPool(url: string): PostgresPool {
  const numbers = new TypeOverrides();
  numbers.setTypeParser(types.builtins.INT8, Number);
  numbers.setTypeParser(types.builtins.NUMERIC, Number);
  const pool = new Pool({
    connectionString: url,
    fallback_application_name: 'lemonmart',
    max: 10,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    types: numbers,
  });
  // Unheard, a lost connection ends the process. The pool drops it, and its next query fails.
  const ignore = (): undefined => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  return {
    options: pool.options,
    end: () => pool.end(),
    connect: () =>
      pool.connect().then(guarded, (error: unknown) => {
        throw new DatabaseUnavailable('unreachable', error);
      }),
  };
}

function guarded(client: PoolClient): PostgresPoolClient {
  let lost = false;
  const query = (text: string, parameters: readonly unknown[]): Promise<unknown> =>
    client.query(text, parameters.map(storable)).catch((error: unknown) => {
      const failure = explained(error);
      lost ||= failure instanceof DatabaseUnavailable && failure.outage === 'unreachable';
      throw failure;
    });
  return {
    query: query as PostgresPoolClient['query'],
    release: (discard) => client.release(discard === true || lost),
  };
}

/** PostgreSQL's text cannot hold NUL. The API refuses it, but a file or a token may bring one. */
function storable(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value;
}

function explained(error: unknown): unknown {
  if (!(error instanceof DatabaseError)) return new DatabaseUnavailable('unreachable', error);
  // These quote the row, which must not reach a log.
  error.detail = error.where = undefined;
  const outage = OUTAGES.find(([codes]) => codes.test(error.code ?? ''))?.[1];
  return outage ? new DatabaseUnavailable(outage, error) : error;
}
