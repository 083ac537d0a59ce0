import type { Migrations } from '../database/public-api.ts';

declare module '../database/tables.ts' {
  interface Tables {
    auditEvents: {
      id: string;
      at: string;
      actorId: string | null;
      actorName: string;
      action: string;
      summary: string;
      searchKey: string;
    };
  }
}

export const migrations: Migrations = {
  '0001-audit': {
    async up(db) {
      await db.schema
        .createTable('auditEvents')
        .addColumn('id', 'text', (column) => column.primaryKey())
        .addColumn('at', 'text', (column) => column.notNull())
        .addColumn('actorId', 'text')
        .addColumn('actorName', 'text', (column) => column.notNull())
        .addColumn('action', 'text', (column) => column.notNull())
        .addColumn('summary', 'text', (column) => column.notNull())
        .addColumn('searchKey', 'text', (column) => column.notNull())
        .execute();
      const indexes = {
        auditEventsAt: ['at', 'id'],
        auditEventsByAction: ['action', 'at', 'id'],
        auditEventsByActor: ['actorId', 'at', 'id'],
      };
      for (const [name, columns] of Object.entries(indexes)) {
        await db.schema.createIndex(name).on('auditEvents').columns(columns).execute();
      }
    },
  },
};
