import {
  canaryAlias,
  type CanaryAudience,
  canaryHash,
  type RemoteSource,
} from '#contracts/shell-config';

/** Where one build's manifest is, and perhaps a copy of it that is not yet checked. */
export interface BuildSource {
  readonly url: string;
  readonly manifest?: unknown;
  /** Whether it yields to another remote with its name or base path. */
  readonly fallback?: boolean | undefined;
}

interface Member {
  readonly id: string;
  readonly apiSubject?: string | undefined;
  readonly roles: readonly string[];
}

/** The build that a user gets: the canary when they are in its audience, else the released one. A visitor is in no audience. */
export function chooseBuild(source: RemoteSource, user: Member | null): BuildSource {
  if (typeof source === 'string') return { url: source };
  const { canary, fallback } = source;
  return canary && user && inAudience(canary, user, canary.url) ? { ...canary, fallback } : source;
}

function inAudience(
  { percent = 0, roles = [], users = [] }: CanaryAudience,
  user: Member,
  salt: string,
): boolean {
  const ids = [user.id, user.apiSubject ?? user.id];
  return (
    ids.some((id) => users.includes(id) || users.includes(canaryAlias(salt, id))) ||
    roles.some((role) => user.roles.includes(role)) ||
    placeOf(salt, user.id) < percent
  );
}

/**
 * A fixed place from 0 up to 100, so that raising the percentage only ever adds users. Each canary
 * draws places anew, so that the same people do not always go first.
 */
function placeOf(salt: string, userId: string): number {
  return (canaryHash(salt, userId) / 2 ** 32) * 100;
}
