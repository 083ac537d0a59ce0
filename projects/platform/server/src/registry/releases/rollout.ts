import { isDeepStrictEqual } from 'node:util';
import { describeAudience } from '#contracts/registry';
import type { Audience, RemoteStatus } from '#contracts/registry';
import { Problem } from '../../http/public-api.ts';

/** Who gets which version of one remote. */
export interface Rollout extends Readonly<RemoteStatus> {
  /** The versions that rollbacks return to, newest last. */
  readonly earlier: readonly string[];
}

/** A move from one rollout to the next, with its entry in the audit log. */
export interface Step {
  readonly rollout: Rollout;
  /** Absent when users get what they got before. */
  readonly action?: `remote.${string}`;
  readonly summary: string;
}

const ROLLBACK_DEPTH = 100;

/** The rollout of a remote that has never been released. */
export function unreleased(name: string): Rollout {
  return { name, live: null, earlier: [], canary: null, bundled: null, followsBundle: true };
}

/** Gives a version to everyone, which ends any canary. */
export function release(from: Rollout, version: string, followsBundle = false): Step {
  const { name, live } = from;
  const rollout = { ...from, live: version, canary: null, followsBundle };
  if (live !== version) {
    const replaced = live === null ? '' : `, in place of ${live}`;
    return {
      rollout: { ...rollout, earlier: withLive(from) },
      action: 'remote.released',
      summary: `Released ${name} ${version} to everyone${replaced}.`,
    };
  }
  if (from.canary) return endCanary(rollout, from.canary.version);
  return { rollout, summary: `${name} ${version} is already live.` };
}

/** Gives a version to some, while the rest keep the live one. */
export function startCanary(from: Rollout, version: string, audience: Audience): Step {
  const { name, live } = from;
  if (live === null) {
    throw conflict(`${name} has no live version for a canary to run beside. Release one first.`);
  }
  if (live === version) throw conflict(`${name} ${version} is already live for everyone.`);
  const canary = { version, audience };
  if (isDeepStrictEqual(from.canary, canary)) {
    return { rollout: from, summary: `${name} ${version} is already that canary.` };
  }
  return {
    rollout: { ...from, canary, followsBundle: false },
    action: 'remote.canary-started',
    summary: `Released ${name} ${version} as a canary to ${describeAudience(audience)}. Everyone else keeps ${live}.`,
  };
}

/** What a rollback would make live, once any canary has ended. */
export function rollbackTargetOf({ earlier }: Rollout): string | null {
  return earlier.at(-1) ?? null;
}

/** Undoes the last canary, release or removal. */
export function rollBack(from: Rollout): Step {
  if (from.canary) return endCanary(from, from.canary.version);
  const live = rollbackTargetOf(from);
  if (live === null) throw conflict(`${from.name} has no earlier release to roll back to.`);
  return {
    rollout: { ...from, live, earlier: from.earlier.slice(0, -1), followsBundle: false },
    action: 'remote.rolled-back',
    summary: `Rolled ${from.name} back from ${from.live ?? 'its removal'} to ${live}.`,
  };
}

/** Takes a remote out of the shell. Its versions stay, for the tabs that are open. */
export function remove(from: Rollout): Step {
  const rollout = { ...from, live: null, canary: null, followsBundle: false };
  if (from.live === null) return { rollout, summary: `${from.name} is already out of the shell.` };
  return {
    rollout: { ...rollout, earlier: withLive(from) },
    action: 'remote.removed',
    summary: `Removed ${from.name} ${from.live} from the shell.`,
  };
}

function endCanary(from: Rollout, version: string): Step {
  return {
    rollout: { ...from, canary: null },
    action: 'remote.rolled-back',
    summary: `Ended the canary of ${from.name} ${version}. Everyone gets ${from.live ?? ''}.`,
  };
}

function withLive({ earlier, live }: Rollout): readonly string[] {
  return live === null ? earlier : [...earlier, live].slice(-ROLLBACK_DEPTH);
}

function conflict(detail: string): Problem {
  return new Problem(409, detail, { code: 'release-conflict' });
}
