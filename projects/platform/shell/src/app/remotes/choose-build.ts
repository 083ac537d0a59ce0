import type { CanaryAudience, RemoteSource } from '#contracts/shell-config';

/** Where one build's manifest is, and perhaps a copy of it that is not yet checked. */
export interface BuildSource {
  readonly url: string;
  readonly manifest?: unknown;
}

interface Member {
  readonly id: string;
  readonly roles: readonly string[];
}

/** The build that a user gets: the canary when they are in its audience, else the released one. A visitor is in no audience. */
export function chooseBuild(source: RemoteSource, user: Member | null): BuildSource {
  if (typeof source === 'string') return { url: source };
  const { canary } = source;
  return canary && user && inAudience(canary, user, canary.url) ? canary : source;
}

function inAudience(
  { percent = 0, roles = [], users = [] }: CanaryAudience,
  user: Member,
  salt: string,
): boolean {
  return (
    users.includes(user.id) ||
    roles.some((role) => user.roles.includes(role)) ||
    placeOf(`${salt} ${user.id}`) < percent
  );
}

/**
 * A fixed place from 0 up to 100, so that raising the percentage only ever adds users. Each canary
 * draws places anew, so that the same people do not always go first. This is FNV-1a with a final
 * mix, which spreads well and keeps no secret.
 */
function placeOf(text: string): number {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32) * 100;
}
