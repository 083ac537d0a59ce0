import type { ServerContext } from '../../core/public-api.ts';
import { keyFrom, keySourceOf, loadEncryptionKeys, sharingAdvice } from './encryption-key.ts';
import type { EncryptionKey } from './encryption-key.ts';
import { keyIdOf, openWith, sealWith } from './sealing.ts';
import { keepFirst, readSecret } from './secret-rows.ts';

/** The secret that is sealed under the key in use, and so says which key that is. */
export const KEY_CHECK = 'key-check';

/**
 * The retired keys are kept under the current one, and never the other way round. So the newest
 * key alone opens a database whose rotation was cut off, and an old key opens nothing new.
 */
export interface KeyRing {
  readonly current: EncryptionKey;
  readonly retired: readonly EncryptionKey[];
  /** The stored secret that it was read from. */
  readonly sealed: string;
}

/** The retired keys in base64. 0.1.0 before plug-ins stored `true`. */
type StoredRing = string[] | true;

export function sealRing(
  current: EncryptionKey,
  retired: readonly EncryptionKey[],
): Promise<string> {
  const stored: StoredRing = retired.map(({ secret }) => secret.export().toString('base64'));
  return sealWith(current, KEY_CHECK, stored);
}

/** @throws when the key is missing, or is not the one that the database is encrypted with. */
export async function loadKeyRing({ db, settings }: ServerContext): Promise<KeyRing> {
  const stored = await readSecret(db, KEY_CHECK);
  const keys = await loadEncryptionKeys(settings, stored === undefined);
  const sealed =
    stored ?? (await keepFirst(db, KEY_CHECK, await sealRing(keys.at(-1) ?? keys[0], [])));
  const opened = await openWith<StoredRing>(keys, sealed);
  if (!opened) {
    const id = keyIdOf(sealed);
    throw new Error(
      `The encryption key in ${keySourceOf(settings)} is wrong: the database was encrypted with ` +
        `another one${id === undefined ? '' : `, whose id is ${id}`}. ` +
        'Put back the key that belongs to this database. Several can be listed, with commas.' +
        sharingAdvice(settings),
    );
  }
  const retired = opened.value === true ? [] : opened.value;
  return {
    current: opened.key,
    retired: retired.map((text) => keyFrom(Buffer.from(text, 'base64'))),
    sealed,
  };
}
