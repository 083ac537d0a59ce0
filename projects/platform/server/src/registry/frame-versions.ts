import type { Manifest } from '#contracts/manifest';
import type { ServerContext } from '../core/public-api.ts';
import { findManifest, versionsOf } from './builds/versions.ts';
import { disabledRemotes } from './releases/disabled-remotes.ts';
import { findRollout } from './releases/rollout-store.ts';

/** What the registry holds of one framed app. */
export interface FramedApp {
  /** Null while the remote is out of the shell. It may name a version of another kind. */
  readonly live: string | null;
  /** The kept versions that are frames, newest first. */
  readonly versions: ReadonlyMap<string, Manifest>;
}

interface Snapshot extends FramedApp {
  /** The registry's count of changes, from before the rest was read. */
  readonly changes: number;
}

/** Finds framed apps at the cost of one small query, and sees another instance's change at once. */
export class FramedApps {
  readonly #context: ServerContext;
  readonly #snapshots = new Map<string, Snapshot>();

  constructor(context: ServerContext) {
    this.#context = context;
  }

  async find(name: string): Promise<FramedApp | undefined> {
    const { changes } = await this.#context.db
      .selectFrom('registryLock')
      .select('changes')
      .executeTakeFirstOrThrow();
    const known = this.#snapshots.get(name);
    const app = known?.changes === changes ? known : await this.#read(name, changes, known);
    return app?.versions.size ? app : undefined;
  }

  async #read(name: string, changes: number, known?: Snapshot): Promise<Snapshot | undefined> {
    const { db } = this.#context;
    const rollout = await findRollout(db, name);
    if (!rollout || (await disabledRemotes(this.#context)).includes(name)) return undefined;
    const versions = new Map<string, Manifest>();
    for (const version of await versionsOf(db, name)) {
      // A version never changes.
      const manifest = known?.versions.get(version) ?? (await findManifest(db, name, version));
      if (manifest?.kind === 'frame') versions.set(version, manifest);
    }
    const snapshot = { changes, live: rollout.live, versions };
    this.#snapshots.set(name, snapshot);
    return snapshot;
  }
}
