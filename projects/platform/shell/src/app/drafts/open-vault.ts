import { HttpClient } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { failQuietly } from '@lemonmart/auth';
import * as base64url from 'jose/base64url';
import { firstValueFrom, type Observable, timeout } from 'rxjs';
import { textClaim } from '#contracts/identity';
import { AUTH_SETTINGS } from '../auth/auth-settings';
import { SessionStore } from '../auth/session/session-store';
import { DraftVault } from './draft-vault';
import {
  CLEAR,
  envelopeAt,
  namesUnder,
  readSealed,
  removeExpired,
  sealClearDrafts,
  sealedPrefix,
  storeSealed,
} from './stored-drafts';

const ANSWER_MS = 10_000;
const KEY_BYTES = 32;

interface KeyAnswer {
  readonly key: string;
  /** Whom the server takes the user for. One that leaves it out takes no deposits. */
  readonly subject?: string;
  readonly deposit?: string;
}

/**
 * Fetches the user's key, to be kept in memory, and encrypts what 0.1.0 before plug-ins left in the
 * clear. With nobody signed in, it only removes what has expired.
 */
export async function openVault(
  user: string | undefined,
  injector: Injector,
): Promise<DraftVault | undefined> {
  removeExpired();
  if (user === undefined) return undefined;
  const url = injector.get(AUTH_SETTINGS).draftKeyUrl;
  if (url === undefined) return vaultWithoutServer(user, injector.get(SessionStore));

  const http = injector.get(HttpClient);
  const ownKey = (params = {}): ReturnType<typeof keyFrom> =>
    keyFrom(http.get<KeyAnswer>(url, { params, context: failQuietly() }));
  const { key, subject } = await ownKey();
  for (const name of namesUnder(sealedPrefix(user))) {
    const { savedAt = 0, deposit } = envelopeAt(name) ?? {};
    const text = deposit && readSealed((await ownKey({ deposit })).key, name);
    if (text) storeSealed(key, name, text, { savedAt });
  }
  sealClearDrafts(key, user);
  // Where the server knows people by another id than the browser, it could not tell the owner.
  if (subject === user) depositOthers(http, url, user).catch(() => undefined);
  return new DraftVault(user, key);
}

/**
 * A static host has nobody to keep a key. So it lies beside the tokens, until a sign-out removes it
 * or the next user's replaces it. Where the config keeps tokens out of `localStorage`, there is none.
 */
function vaultWithoutServer(user: string, { kind, browser }: SessionStore): DraftVault {
  const kept = browser.getJson('draft-key');
  const own = textClaim(kept, 'user') === user ? textClaim(kept, 'key') : undefined;
  const fresh = base64url.encode(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
  const text = own?.length === fresh.length ? own : fresh;
  if (kind !== 'shared' || !browser.set('draft-key', JSON.stringify({ user, key: text }))) {
    browser.remove('draft-key');
    return new DraftVault(user, undefined);
  }
  const key = base64url.decode(text);
  sealClearDrafts(key, user);
  return new DraftVault(user, key, { endsAtSignOut: true });
}

/** Encrypts the drafts of a shared browser's other users, each under a key that only they can get. */
async function depositOthers(http: HttpClient, url: string, user: string): Promise<void> {
  const ownerOf = (name: string): string => decodeURIComponent(name.split(':')[1] ?? '');
  for (const subject of new Set(namesUnder(CLEAR).map(ownerOf))) {
    if (subject === user) continue;
    const { key, deposit } = await keyFrom(
      http.post<KeyAnswer>(`${url}/deposits`, { subject }, { context: failQuietly() }),
    );
    if (deposit) sealClearDrafts(key, subject, deposit);
  }
}

async function keyFrom(
  request: Observable<KeyAnswer>,
): Promise<Omit<KeyAnswer, 'key'> & { key: Uint8Array }> {
  const answer = await firstValueFrom(request.pipe(timeout(ANSWER_MS)));
  const key = Uint8Array.from(atob(answer.key), (byte) => byte.charCodeAt(0));
  if (key.length !== KEY_BYTES) throw new Error(`The key is not ${KEY_BYTES} bytes in base64.`);
  return { ...answer, key };
}
