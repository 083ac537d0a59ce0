import { randomBytes, randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ServerSettings } from '../../core/public-api.ts';

const KEY_BYTES = 32;

export interface EncryptionKey {
  readonly bytes: Uint8Array;
  /** Where it came from, for messages. */
  readonly source: string;
}

export function keyFileOf({ keyFile, dataFolder }: ServerSettings): string {
  return keyFile ?? join(dataFolder, 'encryption.key');
}

/** Ends a message about a key that is missing or wrong. */
export function sharingAdvice({ databaseUrl }: ServerSettings): string {
  return databaseUrl === undefined ? '' : ' Every instance and command needs the same key.';
}

/** @param mayCreate Whether the database is yet to hold anything encrypted. */
export async function loadEncryptionKey(
  settings: ServerSettings,
  mayCreate: boolean,
): Promise<EncryptionKey> {
  const { encryptionKey } = settings;
  if (encryptionKey !== undefined) return parseKey(encryptionKey, 'LEMONMART_ENCRYPTION_KEY');
  const file = keyFileOf(settings);
  let text = await readIfThere(file);
  if (text === undefined && mayCreate) {
    await createKeyFile(file);
    text = await readIfThere(file);
  }
  if (text !== undefined) return parseKey(text, file);
  throw new Error(
    `The encryption key is missing: there is no ${file}, and the database holds data encrypted ` +
      'with it. Restore that file, or set LEMONMART_ENCRYPTION_KEY to what it held.' +
      sharingAdvice(settings),
  );
}

function parseKey(text: string, source: string): EncryptionKey {
  const bytes = Buffer.from(text.trim(), 'base64');
  if (bytes.length === KEY_BYTES) return { bytes, source };
  throw new Error(
    `The encryption key in ${source} is not ${KEY_BYTES} bytes in base64. ` +
      `For a new database, "openssl rand -base64 ${KEY_BYTES}" makes one.`,
  );
}

async function readIfThere(file: string): Promise<string | undefined> {
  try {
    return await readFile(file, 'utf8');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    throw new Error(`The encryption key in ${file} cannot be read: ${message}`, { cause: error });
  }
}

/** The file appears whole or not at all, and of two processes that race, the first one's stays. */
async function createKeyFile(file: string): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  const text = `${randomBytes(KEY_BYTES).toString('base64')}\n`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(draft, text, { mode: 0o600, flush: true });
    // Some file systems have no hard links.
    await link(draft, file).catch(() =>
      writeFile(file, text, { mode: 0o600, flush: true, flag: 'wx' }),
    );
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') return;
    throw new Error(`The encryption key cannot be written to ${file}: ${message}`, {
      cause: error,
    });
  } finally {
    await rm(draft, { force: true });
  }
}
