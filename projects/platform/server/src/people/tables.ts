import type { ColumnDefinitionBuilder, Kysely } from 'kysely';
import type { Database, Migrations } from '../database/public-api.ts';

/** Stands in `issuer` for the built-in provider, whose address changes with the public URL. */
export const BUILT_IN = 'built-in';

export interface PersonRow {
  id: string;
  issuer: string;
  subject: string;
  /** The folded email of a built-in account. Outside providers may repeat an email, so null. */
  signInKey: string | null;
  email: string;
  emailKey: string;
  firstName: string;
  middleInitial: string;
  lastName: string;
  /** The folded name, then the email: for sorting and for search. */
  searchKey: string;
  level: number | null;
  pictureId: string | null;
  /** The date of birth, the address and the phones, encrypted. */
  sealedDetails: string | null;
  passwordHash: string | null;
  active: number;
  demo: number;
  version: number;
  createdAt: string;
  lastSignInAt: string | null;
  /** When the newest token that the person has brought from an outside provider was issued. */
  claimsAt: number | null;
  /** Of the tokens issued at `claimsAt`, in the order that they were seen, with spaces between. */
  tokenDigests: string | null;
  /** The claim that `subject` came from. Null stands for `sub`. */
  subjectClaim: string | null;
  /** The subject from before the subject claim was first changed. */
  formerSubject: string | null;
}

declare module '../database/tables.ts' {
  interface Tables {
    people: PersonRow;
    personRoles: { personId: string; role: string };
    /** One row, updated first by every change that could take an administrator away. */
    peopleLock: { id: number; changes: number };
    /** `bytes` is base64. */
    pictures: { id: string; personId: string; type: string; bytes: string };
    passwordLinks: { personId: string; tokenHash: string; expiresAt: number; byReleaser: number };
    /** Counts of attempts. `who` and `address` are hashes, or empty to count all together. */
    attempts: { who: string; address: string; count: number; resetAt: number };
    /** Values that are made once and kept, each encrypted. */
    secrets: { name: string; sealed: string };
    /** The built-in provider's sessions, grants, codes and refresh tokens. */
    signInRecords: {
      /** A hash of the kind and the id, since the id of a token is the token. */
      key: string;
      personId: string | null;
      grantId: string | null;
      sessionUid: string | null;
      kind: string;
      sealed: string;
      consumedAt: number | null;
      /** An ended record stays until it expires, so that a request in flight cannot save it anew. */
      endedAt: number | null;
      expiresAt: number;
    };
  }
}

type Schema = Kysely<unknown>['schema'];

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey();
const person = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().references('people.id');

export const migrations: Migrations = {
  '0001-people': {
    async up(db: Database) {
      await createPeople(db.schema);
      await createCredentials(db.schema);
      await db.insertInto('peopleLock').values({ id: 1, changes: 0 }).execute();
    },
  },
  '0120-outside-people': {
    async up(db: Database) {
      for (const column of ['tokenDigests', 'subjectClaim', 'formerSubject']) {
        await db.schema.alterTable('people').addColumn(column, 'text').execute();
      }
    },
  },
  '0130-password-link-issuer': {
    async up(db: Database) {
      await db.schema
        .alterTable('passwordLinks')
        .addColumn('byReleaser', 'integer', (column) => column.notNull().defaultTo(0))
        .execute();
    },
  },
};

async function createPeople(schema: Schema): Promise<void> {
  await schema
    .createTable('people')
    .addColumn('id', 'text', key)
    .addColumn('issuer', 'text', required)
    .addColumn('subject', 'text', required)
    .addColumn('signInKey', 'text', (column) => column.unique())
    .addColumn('email', 'text', required)
    .addColumn('emailKey', 'text', required)
    .addColumn('firstName', 'text', required)
    .addColumn('middleInitial', 'text', required)
    .addColumn('lastName', 'text', required)
    .addColumn('searchKey', 'text', required)
    .addColumn('level', 'integer')
    .addColumn('pictureId', 'text')
    .addColumn('sealedDetails', 'text')
    .addColumn('passwordHash', 'text')
    .addColumn('active', 'integer', required)
    .addColumn('demo', 'integer', required)
    .addColumn('version', 'integer', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('lastSignInAt', 'text')
    .addColumn('claimsAt', 'bigint')
    .addUniqueConstraint('peopleIdentity', ['issuer', 'subject'])
    .execute();
  await schema.createIndex('peopleByName').on('people').columns(['searchKey', 'id']).execute();
  await schema
    .createTable('personRoles')
    .addColumn('personId', 'text', person)
    .addColumn('role', 'text', required)
    .addPrimaryKeyConstraint('personRolesKey', ['personId', 'role'])
    .execute();
  await schema.createIndex('personRolesByRole').on('personRoles').column('role').execute();
  await schema
    .createTable('peopleLock')
    .addColumn('id', 'integer', key)
    .addColumn('changes', 'bigint', required)
    .execute();
  await schema
    .createTable('pictures')
    .addColumn('id', 'text', key)
    .addColumn('personId', 'text', (column) => person(column).unique())
    .addColumn('type', 'text', required)
    .addColumn('bytes', 'text', required)
    .execute();
}

async function createCredentials(schema: Schema): Promise<void> {
  await schema
    .createTable('passwordLinks')
    .addColumn('personId', 'text', (column) => person(column).primaryKey())
    .addColumn('tokenHash', 'text', (column) => column.notNull().unique())
    .addColumn('expiresAt', 'bigint', required)
    .execute();
  await schema
    .createTable('attempts')
    .addColumn('who', 'text', required)
    .addColumn('address', 'text', required)
    .addColumn('count', 'integer', required)
    .addColumn('resetAt', 'bigint', required)
    .addPrimaryKeyConstraint('attemptsKey', ['who', 'address'])
    .execute();
  await schema.createIndex('attemptsByReset').on('attempts').column('resetAt').execute();
  await schema
    .createTable('secrets')
    .addColumn('name', 'text', key)
    .addColumn('sealed', 'text', required)
    .execute();
  await schema
    .createTable('signInRecords')
    .addColumn('key', 'text', key)
    .addColumn('personId', 'text')
    .addColumn('grantId', 'text')
    .addColumn('sessionUid', 'text')
    .addColumn('kind', 'text', required)
    .addColumn('sealed', 'text', required)
    .addColumn('consumedAt', 'bigint')
    .addColumn('endedAt', 'bigint')
    .addColumn('expiresAt', 'bigint', required)
    .execute();
  for (const column of ['personId', 'grantId', 'sessionUid', 'expiresAt']) {
    const name = `signInRecords_${column}`;
    await schema.createIndex(name).on('signInRecords').columns([column, 'kind']).execute();
  }
}
