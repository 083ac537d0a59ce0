import type { LoadReport } from '#contracts/registry';
import type { Migrations } from '../database/public-api.ts';

declare module '../database/tables.ts' {
  interface Tables {
    /** Content by its integrity hash, so that versions share the files that they have in common. */
    remoteFiles: { hash: string; content: Buffer };
    remoteVersions: {
      name: string;
      version: string;
      /** Counts this remote's versions in the order of publishing, whatever the clocks say. */
      position: number;
      basePath: string;
      manifest: string;
      bytes: number;
      publishedAt: string;
      publishedBy: string;
    };
    /** What a pruned version held. Caches keep its files for a year, so its number is not free. */
    prunedVersions: { name: string; version: string; manifest: string };
    /** Browsers' reports, added up. A version has a fixed number of rows a day. */
    loadCounts: {
      name: string;
      version: string;
      day: string;
      outcome: LoadReport['outcome'];
      /** The upper end of a range of load times, and 0 for a failure. */
      upToMs: number;
      reports: number;
      totalMs: number;
    };
    remotes: {
      name: string;
      live: string | null;
      /** JSON: the versions that rollbacks return to, newest last. */
      earlier: string;
      canary: string | null;
      /** JSON: who gets the canary. */
      audience: string | null;
      bundled: string | null;
      followsBundle: number;
    };
    /** One row, which every change updates first, so that changes run one at a time. */
    registryLock: { changes: number };
    deployTokens: {
      id: string;
      name: string;
      secretHash: string;
      /** The one remote that the token may change, or null for all. */
      remote: string | null;
      /** The one kind of remote that it may change, or null for all. */
      kind: 'frame' | null;
      createdAt: string;
      expiresAt: string | null;
      revokedAt: string | null;
    };
  }
}

export const migrations: Migrations = {
  '0001-registry': {
    async up(db) {
      await db.schema
        .createTable('remoteFiles')
        .addColumn('hash', 'text', (column) => column.primaryKey())
        .addColumn('content', 'bytea', (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('remoteVersions')
        .addColumn('name', 'text', (column) => column.notNull())
        .addColumn('version', 'text', (column) => column.notNull())
        .addColumn('position', 'integer', (column) => column.notNull())
        .addColumn('basePath', 'text', (column) => column.notNull())
        .addColumn('manifest', 'text', (column) => column.notNull())
        .addColumn('bytes', 'integer', (column) => column.notNull())
        .addColumn('publishedAt', 'text', (column) => column.notNull())
        .addColumn('publishedBy', 'text', (column) => column.notNull())
        .addPrimaryKeyConstraint('remoteVersionsKey', ['name', 'version'])
        .addUniqueConstraint('remoteVersionsOrder', ['name', 'position'])
        .execute();
      await db.schema
        .createTable('remotes')
        .addColumn('name', 'text', (column) => column.primaryKey())
        .addColumn('live', 'text')
        .addColumn('earlier', 'text', (column) => column.notNull())
        .addColumn('canary', 'text')
        .addColumn('audience', 'text')
        .addColumn('bundled', 'text')
        .addColumn('followsBundle', 'integer', (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('registryLock')
        .addColumn('changes', 'integer', (column) => column.notNull())
        .execute();
      await db.insertInto('registryLock').values({ changes: 0 }).execute();
      await db.schema
        .createTable('deployTokens')
        .addColumn('id', 'text', (column) => column.primaryKey())
        .addColumn('name', 'text', (column) => column.notNull().unique())
        .addColumn('secretHash', 'text', (column) => column.notNull().unique())
        .addColumn('remote', 'text')
        .addColumn('createdAt', 'text', (column) => column.notNull())
        .addColumn('revokedAt', 'text')
        .execute();
    },
  },
  '0100-pruning-and-health': {
    async up(db) {
      await db.schema
        .createTable('prunedVersions')
        .addColumn('name', 'text', (column) => column.notNull())
        .addColumn('version', 'text', (column) => column.notNull())
        .addColumn('manifest', 'text', (column) => column.notNull())
        .addPrimaryKeyConstraint('prunedVersionsKey', ['name', 'version'])
        .execute();
      await db.schema
        .createTable('loadCounts')
        .addColumn('name', 'text', (column) => column.notNull())
        .addColumn('version', 'text', (column) => column.notNull())
        .addColumn('day', 'text', (column) => column.notNull())
        .addColumn('outcome', 'text', (column) => column.notNull())
        .addColumn('upToMs', 'integer', (column) => column.notNull())
        .addColumn('reports', 'integer', (column) => column.notNull())
        .addColumn('totalMs', 'integer', (column) => column.notNull())
        .addPrimaryKeyConstraint('loadCountsKey', ['name', 'version', 'day', 'outcome', 'upToMs'])
        .execute();
    },
  },
  '0180-token-kind-and-expiry': {
    async up(db) {
      await db.schema.alterTable('deployTokens').addColumn('kind', 'text').execute();
      await db.schema.alterTable('deployTokens').addColumn('expiresAt', 'text').execute();
    },
  },
};
