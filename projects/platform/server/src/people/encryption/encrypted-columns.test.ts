import assert from 'node:assert/strict';
import { it } from 'node:test';
import { sql } from 'kysely';
import { serverFor, TestBrowser } from '../../testing/public-api.ts';
import { ENCRYPTED_COLUMNS } from './encrypted-columns.ts';

const ENCRYPTED_NAME = /sealed|encrypted|cipher/i;
const JWE = /eyJ[\w-]+\.\.[\w-]{16}\.[\w-]+\.[\w-]{22}/;

const server = await serverFor({ demo: true });
const { db } = server.context;

const camelCase = (name: string) => name.replace(/_(.)/g, (_all, letter) => letter.toUpperCase());

/** The columns that are named as encrypted, or hold something that is. */
async function encryptedInDatabase(): Promise<string[]> {
  const found: string[] = [];
  for (const table of await db.introspection.getTables()) {
    const { rows } = await sql`select * from ${sql.table(table.name)}`.execute(db);
    for (const column of table.columns.map(({ name }) => camelCase(name))) {
      if (ENCRYPTED_NAME.test(column) || rows.some((row) => JWE.test(String(row[column])))) {
        found.push(`${camelCase(table.name)}.${column}`);
      }
    }
  }
  return found.sort();
}

it('lists every encrypted column for key rotation', async () => {
  await new TestBrowser(server).signIn('author@example.com');
  const listed = ENCRYPTED_COLUMNS.map(({ table, column }) => `${table}.${column}`);
  assert.deepEqual(await encryptedInDatabase(), listed.sort());
});

it('would notice an encrypted value in a column of any name', async () => {
  await sql`create table notes as select sealed as body from secrets`.execute(db);
  assert.ok((await encryptedInDatabase()).includes('notes.body'));
});
