import { isClaims } from '#contracts/identity';
import type { Grant } from '../providers/identity-provider';

/** One sign-in, as it is stored and as tabs pass it to each other. */
export interface Session extends Grant {
  readonly version: 1;
  /** The same through every renewal. */
  readonly id: string;
  /** Rises with each renewal, which shows a tab that its refresh token has been used. */
  readonly generation: number;
  /** By this machine's clock, which is only ever compared with itself. */
  readonly receivedAt: number;
  /** `SessionStore.validityKey` at sign-in. Stored sessions have it under this name. */
  readonly era: string;
}

const CLOCK_JITTER_MS = 5000;
const SHORTEST_RENEWAL_MS = 2000;

/** Whether the access token will still be good when a request that leaves now arrives. */
export function isUsable(session: Session, now: number): boolean {
  const lifetime = session.lifetimeSeconds * 1000;
  const margin = session.renewable ? Math.min(lifetime / 5, 30_000) : 0;
  return ageOf(session, now) < lifetime - margin;
}

/** The time left until renewal. It is a share of the lifetime, so short tokens cause no storm. */
export function msUntilDue(session: Session, now: number): number {
  const lifetime = session.lifetimeSeconds * 1000;
  const margin = session.renewable ? Math.min(lifetime * 0.3, 60_000) : 0;
  return Math.max(lifetime - margin, SHORTEST_RENEWAL_MS) - ageOf(session, now);
}

/** Whether a value from storage or from another tab is a session that this release can use. */
export function isSession(value: unknown): value is Session {
  if (!isClaims(value) || !isClaims(value['user'])) return false;
  const { version, id, era, accessToken, user, roles, generation, receivedAt } = value;
  return (
    version === 1 &&
    Array.isArray(roles) &&
    [id, era, accessToken, user['id'], user['name']].every(isText) &&
    roles.every(isText) &&
    [generation, receivedAt, value['lifetimeSeconds']].every(Number.isFinite)
  );
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function ageOf({ receivedAt }: Session, now: number): number {
  // Once the clock has been set back, the token's age is anyone's guess.
  return now < receivedAt - CLOCK_JITTER_MS ? Infinity : now - receivedAt;
}
