import { join } from 'node:path';
import type { Manifest } from '#contracts/manifest';
import type { Condition, Outcome, RemoteStatus } from '#contracts/registry';
import { recordAudit } from '../../audit/public-api.ts';
import type { AuditEntry } from '../../audit/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import type { Build } from '../builds/check-build.ts';
import { accessWarnings, misfits, shellPackagesIn } from '../builds/check-fit.ts';
import { findManifest, storeVersion } from '../builds/versions.ts';
import { limitsOf } from '../tokens/deploy-tokens.ts';
import { notAFrame, refuseOtherKind } from '../tokens/frames-only.ts';
import { knownRoles } from './audience.ts';
import { disabledRemotes } from './disabled-remotes.ts';
import { findRollout, inRegistryLock, pathsInUse, saveRollout } from './rollout-store.ts';
import { unreleased } from './rollout.ts';
import type { Rollout, Step } from './rollout.ts';

export type Actor = AuditEntry['actor'];

/** What can be done to one remote while the registry's lock is held. */
export class RegistryChange {
  readonly #context: ServerContext;
  readonly #actor: Actor;
  readonly #isFramesOnly: boolean;
  readonly name: string;

  private constructor(context: ServerContext, actor: Actor, name: string, isFramesOnly: boolean) {
    this.#context = context;
    this.#actor = actor;
    this.#isFramesOnly = isFramesOnly;
    this.name = name;
  }

  /** Runs the work in one transaction, which any refusal undoes. */
  static run<T>(
    context: ServerContext,
    actor: Actor,
    name: string,
    work: (change: RegistryChange) => Promise<T>,
  ): Promise<T> {
    return inRegistryLock(context.db, async (db) => {
      const locked = { ...context, db };
      if ((await disabledRemotes(locked)).includes(name)) {
        const detail = `The remote "${name}" belongs to a plug-in that is off. Turn that on in "plugins", or use another name.`;
        throw new Problem(409, detail, { code: 'plugin-off' });
      }
      const isFramesOnly = (await limitsOf(db, actor)).kind !== null;
      if (isFramesOnly) await refuseOtherKind(locked, name);
      return work(new RegistryChange(locked, actor, name, isFramesOnly));
    });
  }

  get db(): Database {
    return this.#context.db;
  }

  get settings(): ServerSettings {
    return this.#context.settings;
  }

  /** Adds a version, without giving it to anyone. Resolves to whether it is new. */
  async store(build: Build): Promise<boolean> {
    await this.#refuseMisfit(build.manifest);
    if (!(await storeVersion(this.db, build, this.#actor.name))) return false;
    if (!(await findRollout(this.db, this.name))) {
      await saveRollout(this.db, unreleased(this.name));
    }
    const summary = `Published ${this.name} ${build.manifest.version}.`;
    await this.audit('remote.published', summary);
    return true;
  }

  /** Whether the actor may do anything with this version. */
  async mayChange(version: string): Promise<boolean> {
    return !this.#isFramesOnly || (await this.#manifest(version)).kind === 'frame';
  }

  audit(action: `remote.${string}`, summary: string): Promise<void> {
    return recordAudit(this.db, { actor: this.#actor, action, summary });
  }

  /** The rollout as it stands, provided that it is the one that the caller expects. */
  async current({ ifLive, ifCanary }: Condition = {}): Promise<Rollout> {
    const rollout = await findRollout(this.db, this.name);
    if (!rollout) throw new Problem(404, `No remote named "${this.name}" has been published.`);
    for (const [part, actual, expected] of [
      ['live version', rollout.live, ifLive],
      ['canary', rollout.canary?.version ?? null, ifCanary],
    ] as const) {
      if (expected === undefined || expected === actual) continue;
      const detail = `The ${part} of ${this.name} is ${actual ?? 'none'}, not ${expected ?? 'none'}. Nothing was changed.`;
      throw new Problem(409, detail, { code: 'release-conflict' });
    }
    return rollout;
  }

  /** Takes a step, if what it gives to users exists and still fits the shell. */
  async take({ rollout, action, summary }: Step): Promise<Outcome> {
    const before = await this.current();
    const given = rollout.live === before.live ? rollout.canary?.version : rollout.live;
    const manifest = given ? await this.#manifest(given) : undefined;
    if (manifest) await this.#refuseMisfit(manifest);
    await saveRollout(this.db, rollout);
    if (action) await this.audit(action, summary);
    const warnings = manifest ? await this.warnings(manifest, rollout) : [];
    return { summary, remote: rollout, warnings };
  }

  async warnings(manifest: Manifest, { canary }: RemoteStatus): Promise<string[]> {
    const roles = await knownRoles(this.#context);
    return accessWarnings(manifest, roles, this.settings.permissions, canary?.audience.roles);
  }

  async #manifest(version: string): Promise<Manifest> {
    const manifest = await findManifest(this.db, this.name, version);
    if (!manifest) throw new Problem(404, `${this.name} has no published version ${version}.`);
    return manifest;
  }

  async #refuseMisfit(manifest: Manifest): Promise<void> {
    if (this.#isFramesOnly && manifest.kind !== 'frame') {
      throw notAFrame(`${manifest.name} ${manifest.version}`);
    }
    const packages = await shellPackagesIn(join(this.settings.appsFolder, 'shell'));
    if (!packages) {
      throw new Problem(409, 'This server has no built shell to check the remote against.');
    }
    const faults = misfits(manifest, {
      packages,
      paths: await pathsInUse(this.db),
      settings: this.settings,
    });
    if (faults.length === 0) return;
    const detail = faults.map((fault) => `${manifest.name}: ${fault}`).join('\n');
    throw new Problem(409, detail, { code: 'does-not-fit' });
  }
}
