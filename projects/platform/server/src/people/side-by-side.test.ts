import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { deleteLapsed } from '../database/public-api.ts';
import { serverFor, TEST_POSTGRES, untilBlocked } from '../testing/public-api.ts';
import { endSignIns } from './credentials/sign-in-records.ts';

// SQLite has one writer at a time. Each of these holds one row, as a writer halfway would, and then
// asks for another. Whatever holds that one while it waits for the first deadlocks.

describe('writers side by side', { skip: !TEST_POSTGRES && 'Needs PostgreSQL.' }, async () => {
  const server = await serverFor();
  const { db } = server.context;

  async function addRecords(keys, expiresAt = Date.now() + 60_000) {
    await db.deleteFrom('signInRecords').execute();
    for (const key of keys) {
      const record = { key, kind: 'Session', personId: 'ann', sealed: '', expiresAt };
      await db.insertInto('signInRecords').values(record).execute();
    }
  }
  const records = (db) => db.selectFrom('signInRecords').select(['key', 'endedAt']);
  const lock = (trx, key) => records(trx).where('key', '=', key).forUpdate().noWait().execute();

  async function between([first, second], work) {
    const { working } = await db.transaction().execute(async (trx) => {
      await lock(trx, first);
      const working = work();
      await untilBlocked(db, working);
      await lock(trx, second);
      return { working };
    });
    return working;
  }

  it('ends sign-ins in one order, however they are stored', async () => {
    await addRecords(['b', 'a']);
    await between(['a', 'b'], () => endSignIns(db, 'ann'));
    assert.deepEqual(await records(db).where('endedAt', 'is', null).execute(), []);
  });

  it('sweeps past a row that is held', async () => {
    await addRecords(['b', 'a'], 1);
    await between(['a', 'b'], () => deleteLapsed(db, 'signInRecords', 'expiresAt', Date.now()));
    assert.deepEqual(await records(db).execute(), [{ key: 'a', endedAt: null }]);
  });
});
