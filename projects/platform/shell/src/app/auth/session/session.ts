import type { Grant } from '../providers/identity-provider';

/** One sign-in, which the tabs of a browser share. */
export interface Session extends Grant {
  /** The same through every renewal. */
  readonly id: string;
  /** Rises with each renewal, which shows a tab that its refresh token has been used. */
  readonly generation: number;
  /** By this machine's clock, which is only ever compared with itself. */
  readonly receivedAt: number;
  /** The store's key at sign-in. */
  readonly validityKey: string;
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

function ageOf({ receivedAt }: Session, now: number): number {
  // Once the clock has been set back, the token's age is anyone's guess.
  return now < receivedAt - CLOCK_JITTER_MS ? Infinity : now - receivedAt;
}
