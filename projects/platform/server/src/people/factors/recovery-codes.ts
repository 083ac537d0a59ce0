import { randomInt } from 'node:crypto';
import type { Database } from '../../database/public-api.ts';
import { digestOf } from '../../core/public-api.ts';

const CODES = 10;
/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
/** 120 bits are too many to find from a hash, so a fast hash will do. */
const GROUPS = 6;

function newCode(): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  return Array.from({ length: GROUPS }, group).join('-');
}

function hashOf(personId: string, code: string): string {
  const plain = code.toLowerCase().replace(/[\s-]/g, '').replace(/o/g, '0').replace(/[il]/g, '1');
  return digestOf(`${personId}:${plain}`);
}

export async function dropRecoveryCodes(trx: Database, personId: string): Promise<void> {
  await trx.deleteFrom('recoveryCodes').where('personId', '=', personId).execute();
}

/** A new set in place of the old. Only hashes are kept, so they must be shown now. */
export async function issueRecoveryCodes(trx: Database, personId: string): Promise<string[]> {
  const codes = Array.from({ length: CODES }, newCode);
  await dropRecoveryCodes(trx, personId);
  const rows = codes.map((code) => ({ personId, codeHash: hashOf(personId, code) }));
  await trx.insertInto('recoveryCodes').values(rows).execute();
  return codes;
}

/** Of two requests that bring the same code, only one deletes it and is told true. */
export async function spendRecoveryCode(
  db: Database,
  personId: string,
  code: string,
): Promise<boolean> {
  const spent = await db
    .deleteFrom('recoveryCodes')
    .where((eb) => eb.and({ personId, codeHash: hashOf(personId, code) }))
    .returning('personId')
    .executeTakeFirst();
  return spent !== undefined;
}

export async function countRecoveryCodes(db: Database, personId: string): Promise<number> {
  const codes = db.selectFrom('recoveryCodes').select('codeHash').where('personId', '=', personId);
  return (await codes.execute()).length;
}
