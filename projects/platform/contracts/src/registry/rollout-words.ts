import type { Audience, RemoteDetails } from './registry-api.ts';

/** A canary's audience in words: `10% of users, the role buyer`. */
export function describeAudience({ percent, roles = [], users = [] }: Audience): string {
  const share = percent === undefined ? [] : [`${percent}% of users`];
  const named = users.length === 0 ? [] : [`${users.length} named user${users[1] ? 's' : ''}`];
  return [...share, ...roles.map((role) => `the role ${role}`), ...named].join(', ');
}

export type VersionUse = 'live' | 'canary' | 'rollback target' | 'bundled';

/** What a remote needs a version for. One that has any use cannot be pruned. */
export function usesOf(
  version: string,
  remote: Pick<RemoteDetails, 'live' | 'canary' | 'rollbackTarget' | 'bundled'>,
): VersionUse[] {
  const holders: [VersionUse, string | null | undefined][] = [
    ['live', remote.live],
    ['canary', remote.canary?.version],
    ['rollback target', remote.rollbackTarget],
    ['bundled', remote.bundled],
  ];
  return holders.filter(([, holder]) => holder === version).map(([use]) => use);
}
