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
      createdAt: string;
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
};
