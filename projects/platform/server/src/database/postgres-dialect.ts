import {
  CompiledQuery,
  PostgresAdapter,
  PostgresDriver,
  PostgresIntrospector,
  PostgresQueryCompiler,
} from 'kysely';
import type { DataTypeNode, Dialect, TransactionSettings } from 'kysely';
import { nameCasing } from './name-casing.ts';
import { postgresPool } from './postgres-pool.ts';

type Connection = Parameters<PostgresDriver['rollbackTransaction']>[0];

/** The second timeout frees the lock of an instance that froze, or whose machine vanished. */
const BEGIN_IN_TURN = `begin isolation level read committed;
  set local lock_timeout = '10s';
  set local idle_in_transaction_session_timeout = '60s';
  select pg_advisory_xact_lock(hashtext('lemonmart'))`;

/** As in SQLite: text sorts by its bytes, whatever the locale, and integers have 64 bits. */
const COLUMN_TYPES: Readonly<Record<string, string>> = {
  text: 'text collate "C"',
  integer: 'bigint',
};

/**
 * Transactions that write take turns, as on SQLite, so no two of them can race or deadlock.
 */
class TurnTakingDriver extends PostgresDriver {
  override async beginTransaction(
    connection: Connection,
    settings: TransactionSettings,
  ): Promise<void> {
    if (settings.accessMode === 'read only') return super.beginTransaction(connection, settings);
    try {
      await connection.executeQuery(CompiledQuery.raw(BEGIN_IN_TURN));
    } catch (error) {
      await this.rollbackTransaction(connection).catch(() => undefined);
      throw error;
    }
  }
}

/** Migrations run in a transaction, which has the lock already. */
class TurnTakingAdapter extends PostgresAdapter {
  override acquireMigrationLock(): Promise<void> {
    return Promise.resolve();
  }

  override releaseMigrationLock(): Promise<void> {
    return Promise.resolve();
  }
}

class PortableCompiler extends PostgresQueryCompiler {
  protected override sanitizeIdentifier(name: string): string {
    return super.sanitizeIdentifier(nameCasing.toSql(name));
  }

  protected override visitDataType(node: DataTypeNode): void {
    const type = this.parentNode?.kind === 'ColumnDefinitionNode' && COLUMN_TYPES[node.dataType];
    if (type) this.append(type);
    else super.visitDataType(node);
  }
}

/** PostgreSQL, made to behave as SQLite does wherever a query could tell them apart. */
export function postgresDialect(url: string): Dialect {
  return {
    createDriver: () => new TurnTakingDriver({ pool: postgresPool(url) }),
    createAdapter: () => new TurnTakingAdapter(),
    createQueryCompiler: () => new PortableCompiler(),
    createIntrospector: (db) => new PostgresIntrospector(db),
  };
}
