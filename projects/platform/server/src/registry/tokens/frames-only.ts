import type { ServerContext } from '../../core/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { findManifest, versionsOf } from '../builds/versions.ts';
import { namesOfDisabled } from '../releases/disabled-remotes.ts';
import { findRollout } from '../releases/rollout-store.ts';
import { rollbackTargetOf } from '../releases/rollout.ts';

/** The refusal of a token that is limited to frames. */
export function notAFrame(what: string): Problem {
  const detail = `This deploy token is limited to frames, and ${what} is of another kind.`;
  return new Problem(403, detail, { code: 'frames-only' });
}

/**
 * Refuses a remote that is of another kind today. One that has become a frame is a frame, and its
 * older versions are guarded one by one.
 */
export async function refuseOtherKind(
  { db, settings }: ServerContext,
  name: string,
): Promise<void> {
  // It would be in the way when the plug-in is turned on.
  if (namesOfDisabled(settings).includes(name)) throw notAFrame(`the plug-in's remote "${name}"`);
  const rollout = await findRollout(db, name);
  if (!rollout) return;
  const last = rollout.live ?? rollbackTargetOf(rollout);
  const standing = last === null ? await versionsOf(db, name) : [last];
  for (const version of [...standing, rollout.canary?.version, rollout.bundled]) {
    const manifest = version ? await findManifest(db, name, version) : undefined;
    if (manifest && manifest.kind !== 'frame') throw notAFrame(`${name} ${manifest.version}`);
  }
}
