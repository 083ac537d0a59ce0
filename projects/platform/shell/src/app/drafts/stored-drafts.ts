import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { managedNonce } from '@noble/ciphers/utils.js';
import * as base64url from 'jose/base64url';
import { isClaims } from '#contracts/identity';

/** 0.1.0 before plug-ins stored drafts here in the clear. Then: the user's id, a colon, the record. */
export const CLEAR = 'lemonmart.draft.1:';
/** Then come the user's id, a colon and the name that the draft was written under. */
const SEALED = 'lemonmart.draft.2:';
const KEPT_FOR_MS = 7 * 24 * 60 * 60 * 1000;

// Not WebCrypto, which is asynchronous: built remotes read and write drafts synchronously.
const cipher = managedNonce(xchacha20poly1305);
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export interface Envelope {
  /** In the clear, so that a draft expires though its owner never comes back. */
  readonly savedAt: number;
  readonly sealed?: string;
  /** Names the key, when it is not the owner's own. */
  readonly deposit?: string | undefined;
}

export const clearPrefix = (user: string): string => `${CLEAR}${encodeURIComponent(user)}:`;
export const sealedPrefix = (user: string): string => `${SEALED}${encodeURIComponent(user)}:`;

/** Blocked storage holds nothing. */
export function namesUnder(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(prefix));
  } catch {
    return [];
  }
}

/** Undefined when it is missing, damaged or expired. */
export function envelopeAt(name: string): Envelope | undefined {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(name) ?? '');
    const isKept = isClaims(stored) && Date.now() - Number(stored['savedAt']) < KEPT_FOR_MS;
    return isKept ? (stored as unknown as Envelope) : undefined;
  } catch {
    return undefined;
  }
}

export function removeStored(name: string): void {
  if (namesUnder(name).includes(name)) localStorage.removeItem(name);
}

export function removeExpired(): void {
  for (const name of [...namesUnder(CLEAR), ...namesUnder(SEALED)]) {
    if (!envelopeAt(name)) localStorage.removeItem(name);
  }
}

/**
 * The text is bound to its name, so it does not open when it is copied to another.
 * @throws when storage is blocked or full.
 */
export function storeSealed(
  key: Uint8Array,
  name: string,
  text: string,
  { savedAt, deposit }: Envelope,
): void {
  const sealed = base64url.encode(cipher(key, utf8(name)).encrypt(utf8(text)));
  localStorage.setItem(name, JSON.stringify({ savedAt, deposit, sealed } satisfies Envelope));
}

/** Undefined when it is missing, expired, damaged or under another key. */
export function readSealed(key: Uint8Array, name: string): string | undefined {
  try {
    const sealed = base64url.decode(envelopeAt(name)?.sealed ?? '');
    return new TextDecoder().decode(cipher(key, utf8(name)).decrypt(sealed));
  } catch {
    return undefined;
  }
}

/** Encrypts a user's drafts that are in the clear. One that there is no room for stays as it is. */
export function sealClearDrafts(key: Uint8Array, user: string, deposit?: string): void {
  for (const name of namesUnder(clearPrefix(user))) {
    const [text, envelope] = [localStorage.getItem(name), envelopeAt(name)];
    if (text === null || !envelope) continue;
    const { savedAt } = envelope;
    const target = sealedPrefix(user) + name;
    try {
      // A tab of 0.1.0 before plug-ins may have written it before or after the encrypted one.
      const isNewest = savedAt >= (envelopeAt(target)?.savedAt ?? 0);
      if (isNewest) storeSealed(key, target, text, { savedAt, deposit });
      localStorage.removeItem(name);
    } catch {
      continue;
    }
  }
}
