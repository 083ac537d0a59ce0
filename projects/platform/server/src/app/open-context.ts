import { openDatabase } from '../database/public-api.ts';
import type { Migrations } from '../database/public-api.ts';
import type { ServerContext, ServerSettings } from '../core/public-api.ts';
import { SUBJECTS } from './features.ts';

/** The migrations of every subject. */
export const MIGRATIONS: Migrations = Object.fromEntries(
  SUBJECTS.flatMap((subject) => Object.entries(subject.migrations ?? {})),
);

/** Opens and migrates the data, for the server or for a command. End with `db.destroy()`. */
export async function openContext(settings: ServerSettings): Promise<ServerContext> {
  return { db: await openDatabase(settings, MIGRATIONS), settings };
}
