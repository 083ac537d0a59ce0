import { setImmediate } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { DatabaseUnavailable } from './database-unavailable.ts';

type Database = Kysely<unknown>;

interface Job {
  readonly work: (trx: Database) => Promise<unknown>;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

const MOST_JOBS = 32;

const queues = new WeakMap<Database, Job[]>();

/**
 * Runs work in a transaction that it shares with whatever else is waiting, so that they wait for
 * the disk once. It settles only after the commit. When one of them throws, each is run again in a
 * transaction of its own, so the work must do nothing but read and write the database.
 */
export function inSharedTransaction<Tables, T>(
  typed: Kysely<Tables>,
  work: (trx: Kysely<Tables>) => Promise<T>,
): Promise<T> {
  const db = typed as Database;
  return new Promise<unknown>((resolve, reject) => {
    const job = { work: work as Job['work'], resolve, reject };
    const queue = queues.get(db);
    if (queue) queue.push(job);
    else void drain(db, [job]);
  }) as Promise<T>;
}

async function drain(db: Database, queue: Job[]): Promise<void> {
  queues.set(db, queue);
  while (queue.length > 0) {
    // Lets the requests that have arrived meanwhile join.
    await setImmediate();
    await commit(db, queue.splice(0, MOST_JOBS));
  }
  queues.delete(db);
}

async function commit(db: Database, jobs: readonly Job[]): Promise<void> {
  try {
    const results: unknown[] = [];
    await db.transaction().execute(async (trx) => {
      for (const { work } of jobs) results.push(await work(trx));
    });
    jobs.forEach(({ resolve }, index) => resolve(results[index]));
  } catch (error) {
    const concernsAll = jobs.length === 1 || error instanceof DatabaseUnavailable;
    for (const job of jobs) {
      if (concernsAll) job.reject(error);
      else await commit(db, [job]);
    }
  }
}
