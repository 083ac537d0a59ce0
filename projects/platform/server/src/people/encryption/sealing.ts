import { CompactEncrypt, compactDecrypt, decodeProtectedHeader, errors } from 'jose';
import type { EncryptionKey } from './encryption-key.ts';

export interface Opened<T> {
  readonly value: T;
  readonly place: unknown;
  readonly key: EncryptionKey;
}

/** Encrypts a JSON value as a JWE (AES-256-GCM). */
export function sealWith(key: EncryptionKey, place: unknown, value: unknown): Promise<string> {
  return new CompactEncrypt(Buffer.from(JSON.stringify(value)))
    .setProtectedHeader({ alg: 'dir', enc: 'A256GCM', kid: key.id, place })
    .encrypt(key.secret);
}

/** Undefined for what 0.1.0 before plug-ins sealed, and for what is damaged. */
export function keyIdOf(sealed: string): string | undefined {
  try {
    return decodeProtectedHeader(sealed).kid;
  } catch {
    return undefined;
  }
}

/** Resolves to undefined when none of the keys opens it. */
export async function openWith<T>(
  keys: readonly EncryptionKey[],
  sealed: string,
): Promise<Opened<T> | undefined> {
  const id = keyIdOf(sealed);
  for (const key of keys.filter((key) => id === undefined || key.id === id)) {
    try {
      const { plaintext, protectedHeader } = await compactDecrypt(sealed, key.secret);
      const value = JSON.parse(Buffer.from(plaintext).toString()) as T;
      return { value, place: protectedHeader['place'], key };
    } catch (error) {
      if (!(error instanceof errors.JOSEError)) throw error;
    }
  }
  return undefined;
}
