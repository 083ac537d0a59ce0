import { webcrypto } from 'node:crypto';
import { CompactEncrypt, compactDecrypt } from 'jose';
import type { ServerContext } from '../../core/public-api.ts';
import { loadEncryptionKey, sharingAdvice } from './encryption-key.ts';

const KEY_CHECK = 'key-check';

/**
 * Encrypts JSON values as JWEs (AES-256-GCM). Each is bound to its `place`, so one that is copied
 * to another row does not open.
 */
export interface Vault {
  seal(place: string, value: unknown): Promise<string>;
  open<T>(place: string, sealed: string): Promise<T>;
}

const vaults = new WeakMap<ServerContext, Promise<Vault>>();

/**
 * The vault of a context. The first call reads the database, so make it outside a transaction.
 * @throws when the key is missing, or is not the one that the database was encrypted with.
 */
export function openVault(context: ServerContext): Promise<Vault> {
  const vault = vaults.get(context) ?? unlock(context);
  vaults.set(context, vault);
  return vault;
}

/** A value that the first instance to ask makes, and that every instance then shares. */
export async function keptSecret<T>(
  context: ServerContext,
  name: string,
  make: () => T | Promise<T>,
): Promise<T> {
  const vault = await openVault(context);
  const sealed =
    (await readSecret(context, name)) ??
    (await keepFirst(context, name, await vault.seal(name, await make())));
  return vault.open<T>(name, sealed);
}

/**
 * Writes nothing.
 * @throws when the database holds encrypted data that the settings' key would not open.
 */
export async function checkEncryptionKey(context: ServerContext): Promise<void> {
  if ((await readSecret(context, KEY_CHECK)) !== undefined) await unlock(context);
}

async function unlock(context: ServerContext): Promise<Vault> {
  const stored = await readSecret(context, KEY_CHECK);
  const { bytes, source } = await loadEncryptionKey(context.settings, stored === undefined);
  const vault = await vaultFor(bytes);
  const check = stored ?? (await keepFirst(context, KEY_CHECK, await vault.seal(KEY_CHECK, true)));
  await vault.open(KEY_CHECK, check).catch(() => {
    throw new Error(
      `The encryption key in ${source} is wrong: the database was encrypted with another one. ` +
        'Put back the key that belongs to this database.' +
        sharingAdvice(context.settings),
    );
  });
  return vault;
}

async function vaultFor(bytes: Uint8Array): Promise<Vault> {
  const key = await webcrypto.subtle.importKey('raw', new Uint8Array(bytes), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ]);
  return {
    seal: (place, value) =>
      new CompactEncrypt(Buffer.from(JSON.stringify(value)))
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM', place })
        .encrypt(key),
    async open<T>(place: string, sealed: string) {
      const { plaintext, protectedHeader } = await compactDecrypt(sealed, key);
      if (protectedHeader['place'] !== place) throw new Error('An encrypted value was moved.');
      return JSON.parse(Buffer.from(plaintext).toString()) as T;
    },
  };
}

async function readSecret({ db }: ServerContext, name: string): Promise<string | undefined> {
  const query = db.selectFrom('secrets').select('sealed').where('name', '=', name);
  return (await query.executeTakeFirst())?.sealed;
}

async function keepFirst(context: ServerContext, name: string, sealed: string): Promise<string> {
  await context.db
    .insertInto('secrets')
    .values({ name, sealed })
    .onConflict((clash) => clash.doNothing())
    .execute();
  return (await readSecret(context, name)) ?? sealed;
}
