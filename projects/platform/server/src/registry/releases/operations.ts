import type {
  Audience,
  Condition,
  Outcome,
  PublishOutcome,
  PublishRequest,
  ReleaseRequest,
} from '#contracts/registry';
import { Problem } from '../../http/public-api.ts';
import type { Build } from '../builds/check-build.ts';
import { lastVersion } from '../builds/versions.ts';
import { withSubjectIds } from './audience.ts';
import { bundledBuild } from './bundled-remotes.ts';
import type { RegistryChange } from './registry-change.ts';
import { release, startCanary } from './rollout.ts';
import type { Rollout } from './rollout.ts';

/** Stores a build and, if asked, releases it. A refused release stores nothing. */
export async function publishBuild(
  change: RegistryChange,
  build: Build,
  request: PublishRequest['release'],
): Promise<PublishOutcome> {
  const { name, version } = build.manifest;
  const isNew = await change.store(build);
  const rollout = await change.current(request);
  const { summary, remote } = request
    ? await giveOut(change, rollout, version, request.canary)
    : {
        summary: isNew
          ? `Published ${name} ${version}.`
          : `${name} ${version} is already published.`,
        remote: rollout,
      };
  return { version, summary, remote, warnings: await change.warnings(build.manifest, remote) };
}

/** Releases a version that is already published. */
export async function releaseVersion(
  change: RegistryChange,
  request: ReleaseRequest,
): Promise<Outcome> {
  if (request.bundled) return returnToBundle(change, request);
  const rollout = await change.current(request);
  const { name, canary } = rollout;
  const version =
    request.version ?? canary?.version ?? (await lastVersion(change.db, name))?.version;
  if (version === undefined) throw new Problem(404, `${name} has no published version.`);
  return giveOut(change, rollout, version, request.canary);
}

async function returnToBundle(change: RegistryChange, condition: Condition): Promise<Outcome> {
  // The start may have left it out, for a team's remote that had its name or its path.
  const build = await bundledBuild(change.settings, change.name);
  if (build) await change.store(build);
  const rollout = await change.current(condition);
  const bundled = build?.manifest.version ?? rollout.bundled;
  if (bundled === null) throw new Problem(409, `${rollout.name} does not ship with this server.`);
  return change.take(release({ ...rollout, bundled }, bundled, true));
}

async function giveOut(
  change: RegistryChange,
  rollout: Rollout,
  version: string,
  canary: Audience | undefined,
): Promise<Outcome> {
  if (!canary) return change.take(release(rollout, version));
  return change.take(startCanary(rollout, version, await withSubjectIds(change.db, canary)));
}
