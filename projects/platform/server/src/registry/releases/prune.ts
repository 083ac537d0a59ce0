import { KEPT_BY_DEFAULT, usesOf } from '#contracts/registry';
import type { PruneOutcome, PruneRequest, VersionUse } from '#contracts/registry';
import { Problem } from '../../http/public-api.ts';
import { deleteVersions, findManifest, versionsOf } from '../builds/versions.ts';
import { notAFrame } from '../tokens/frames-only.ts';
import type { RegistryChange } from './registry-change.ts';
import { saveRollout } from './rollout-store.ts';
import { rollbackTargetOf } from './rollout.ts';
import type { Rollout } from './rollout.ts';

const NAMED_IN_SUMMARY = 10;

const REASONS: Record<VersionUse, string> = {
  live: 'is live',
  canary: 'is the canary',
  'rollback target': 'is what a rollback returns to',
  bundled: 'ships with this server',
};

/** Deletes versions that are not in use. Under the lock, none can come into use meanwhile. */
export async function prune(change: RegistryChange, request: PruneRequest): Promise<PruneOutcome> {
  const { db, name } = change;
  const rollout = await change.current();
  const stored = await versionsOf(db, name);
  const wanted = request.versions
    ? await namedVersions(change, rollout, stored, request.versions)
    : oldVersions(rollout, stored, request.keep ?? KEPT_BY_DEFAULT);
  const pruned: string[] = [];
  for (const version of wanted) {
    if (await change.mayChange(version)) pruned.push(version);
    else if (request.versions) throw notAFrame(`${name} ${version}`);
  }
  if (pruned.length === 0) return { pruned, summary: `${name} has nothing to prune.` };
  if (request.dryRun) return { pruned, summary: `Would prune ${name} ${listOf(pruned)}.` };

  await deleteVersions(db, name, pruned);
  await saveRollout(db, { ...rollout, earlier: without(rollout.earlier, pruned) });
  const summary = `Pruned ${name} ${listOf(pruned)}.`;
  await change.audit('remote.pruned', summary);
  return { pruned, summary };
}

function oldVersions(rollout: Rollout, stored: readonly string[], keep: number): string[] {
  const rollbacks = rollout.earlier.toReversed().slice(0, keep);
  return stored.slice(keep).filter((old) => !rollbacks.includes(old) && !useOf(old, rollout));
}

async function namedVersions(
  { db, name }: RegistryChange,
  rollout: Rollout,
  stored: readonly string[],
  named: readonly string[],
): Promise<string[]> {
  for (const version of new Set(named)) {
    const use = useOf(version, rollout);
    if (use) {
      const detail = `${name} ${version} ${REASONS[use]}, so nothing was pruned.`;
      throw new Problem(409, detail, { code: 'version-in-use' });
    }
    // One that is already pruned is no fault, so that the request is safe to repeat.
    if (!stored.includes(version) && !(await findManifest(db, name, version, 'prunedVersions'))) {
      throw new Problem(404, `${name} has no published version ${version}, so nothing was pruned.`);
    }
  }
  return stored.filter((version) => named.includes(version));
}

function useOf(version: string, rollout: Rollout): VersionUse | undefined {
  return usesOf(version, { ...rollout, rollbackTarget: rollbackTargetOf(rollout) })[0];
}

/** Rollbacks step over what is gone, and none of them ends where it began. */
function without(earlier: readonly string[], pruned: readonly string[]): string[] {
  return earlier
    .filter((version) => !pruned.includes(version))
    .filter((version, index, left) => version !== left[index - 1]);
}

function listOf(versions: readonly string[]): string {
  const more = versions.length - NAMED_IN_SUMMARY;
  return versions.slice(0, NAMED_IN_SUMMARY).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
