import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import type { JWK } from 'jose';
import { COMMAND_LINE, recordAudit } from '../../audit/public-api.ts';
import { DatabaseUnavailable } from '../../database/public-api.ts';
import { changeSecret, keptSecret } from '../../people/public-api.ts';
import { randomSecret } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';

export const ALGORITHM = 'ES256';
const SECRET = 'provider-keys';
const CACHE_MS = 2000;

/** A key must not sign before every instance has read it. */
export const SHORTEST_KEY_DELAY_SECONDS = 5;

/** In each list the first key signs, and all of them verify. */
export interface ProviderKeys {
  /** Private keys. */
  readonly signing: [JWK, ...JWK[]];
  readonly cookies: [string, ...string[]];
}

/** The keys that one rotation made. Times are in milliseconds. */
interface Generation {
  readonly signing: JWK;
  readonly cookie: string;
  readonly signsFrom: number;
  /** Set when it is replaced: by then, whatever it signed has expired. */
  readonly expiresAt?: number;
  /** From then on, no token that it signed is accepted. */
  readonly revokedAt?: number;
}

/** Newest first. 0.1.0 before plug-ins stored its one pair of keys. */
type Stored = Generation[] | ProviderKeys;

interface Cached {
  readonly readAt: number;
  readonly keys: Promise<ProviderKeys>;
}

const cache = new WeakMap<ServerContext, Cached>();

/**
 * The keys as they are now: the same object, until a rotation changes them. They are made at the
 * first start, and kept encrypted in the database.
 */
export function providerKeys(context: ServerContext): Promise<ProviderKeys> {
  const cached = cache.get(context);
  if (cached && Math.abs(Date.now() - cached.readAt) < CACHE_MS) return cached.keys;
  const keys = readKeys(context, cached?.keys);
  cache.set(context, { readAt: Date.now(), keys });
  return keys;
}

/** Gives what `build` makes of the keys, and builds it again after they change. */
export function followProviderKeys<T>(
  context: ServerContext,
  build: (keys: ProviderKeys) => T | Promise<T>,
): () => Promise<T> {
  const built = new WeakMap<ProviderKeys, T>();
  return async () => {
    const keys = await providerKeys(context);
    const value = built.get(keys) ?? (await build(keys));
    built.set(keys, value);
    return value;
  };
}

export interface SigningKeyRotation {
  readonly keyId: string;
  readonly signsFrom: string;
  readonly oldKeysAcceptedUntil: string;
}

/**
 * Publishes a new key now, and has it sign after a delay in which APIs can fetch it. It is one
 * write, and each instance then follows the clock.
 * @param revoke Refuses the old keys' tokens as soon as the new key signs.
 */
export async function rotateSigningKey(
  context: ServerContext,
  { delaySeconds, revoke }: { delaySeconds: number; revoke: boolean },
): Promise<SigningKeyRotation> {
  await providerKeys(context);
  const { signIn, accessToken } = context.settings.lifetimes;
  const next = await makeGeneration(Date.now() + delaySeconds * 1000);
  // Sign-out presents an ID token and a cookie that may be as old as the sign-in.
  const expiresAt = next.signsFrom + Math.max(signIn, accessToken) * 1000;
  const retire = (old: Generation): Generation => ({
    expiresAt,
    ...old,
    ...(revoke && { revokedAt: Math.min(next.signsFrom, old.revokedAt ?? Infinity) }),
  });
  const keyId = next.signing.kid ?? '';
  await context.db.transaction().execute(async (trx) => {
    const add = (stored: Stored): Stored => [next, ...unexpired(stored).map(retire)];
    await changeSecret(context, SECRET, add, trx);
    const summary = `Added the signing key ${keyId}${revoke ? ', and revoked the older ones' : ''}.`;
    await recordAudit(trx, { actor: COMMAND_LINE, action: 'key.rotated', summary });
  });
  return {
    keyId,
    signsFrom: new Date(next.signsFrom).toISOString(),
    oldKeysAcceptedUntil: new Date(revoke ? next.signsFrom : expiresAt).toISOString(),
  };
}

async function readKeys(
  context: ServerContext,
  earlier: Promise<ProviderKeys> | undefined,
): Promise<ProviderKeys> {
  const known = await earlier?.catch(() => undefined);
  try {
    const stored = await keptSecret<Stored>(context, SECRET, async () => [await makeGeneration(0)]);
    const keys = keysInForce(unexpired(stored));
    return known && JSON.stringify(known) === JSON.stringify(keys) ? known : keys;
  } catch (error) {
    // Other APIs go on fetching the public keys while the database is away.
    if (known && error instanceof DatabaseUnavailable) return known;
    throw error;
  }
}

function unexpired(stored: Stored): Generation[] {
  return Array.isArray(stored)
    ? stored.filter(({ expiresAt = Infinity }) => expiresAt > Date.now())
    : [{ signing: stored.signing[0], cookie: stored.cookies[0], signsFrom: 0 }];
}

function keysInForce(generations: readonly Generation[]): ProviderKeys {
  const now = Date.now();
  const active = generations.find(({ signsFrom }) => signsFrom <= now) ?? generations.at(-1);
  if (!active) throw new Error('The database holds no signing key.');
  const others = generations.filter((generation) => generation !== active);
  const accepted = others.filter(({ revokedAt = Infinity }) => revokedAt > now);
  return {
    signing: [active.signing, ...accepted.map(({ signing }) => signing)],
    // A cookie's key is never revoked: that would sign people out, and alone it opens nothing.
    cookies: [active.cookie, ...others.map(({ cookie }) => cookie)],
  };
}

async function makeGeneration(signsFrom: number): Promise<Generation> {
  const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
  const key = await exportJWK(privateKey);
  return {
    signing: { ...key, kid: await calculateJwkThumbprint(key), alg: ALGORITHM, use: 'sig' },
    cookie: randomSecret(),
    signsFrom,
  };
}
