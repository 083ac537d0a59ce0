import { computed, inject, Injector, runInInjectionContext, Service, signal } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { isWhole, type ManifestSummary } from '#contracts/manifest';
import type { RemoteSource } from '#contracts/shell-config';
import { BrowserPage } from '../auth/public-api';
import { SHELL_CONFIG } from '../config/shell-config';
import { BuildSource, chooseBuild } from './choose-build';
import { manifestOfLink } from './links';
import { ManifestReader, ManifestResult, UnusableManifest } from './manifest-reader';
import { Remote } from './remote';
import { RemoteOverrides } from './remote-overrides';

/** What one of the config's sources, or an override, has given. */
interface Entry {
  readonly remote: Remote | UnusableManifest;
  readonly fallback: boolean | undefined;
  /** The build that has replaced a remote which is running. */
  readonly newer?: ManifestSummary;
}

/** The remotes that were offered before: by address, or by name if their address is listed no more. */
type Known = ReadonlyMap<string, Remote>;

/** How long a fallback waits for a manifest that might claim its place. */
const FALLBACK_WAITS_MS = 2000;

/** The remotes that this tab knows of, each in the build that the user gets. */
@Service()
export class RemoteDirectory {
  readonly #auth = inject(AuthService);
  readonly #reader = inject(ManifestReader);
  readonly #closing = inject(BrowserPage).closing;
  readonly #injector = inject(Injector);
  readonly #overrides = inject(RemoteOverrides).active;
  #sources: readonly RemoteSource[] = inject(SHELL_CONFIG).remotes;

  /** They come first, so that no remote can take a name that the config has granted something to. */
  readonly #links: readonly Entry[] = (inject(SHELL_CONFIG).links ?? [])
    .filter(({ open }) => open === 'frame')
    .map((link) => ({
      remote: new Remote(manifestOfLink(link), new URL(link.url), link),
      fallback: false,
    }));
  /** In the config's order. A manifest that is still on its way leaves a gap. */
  readonly #entries = signal<readonly (Entry | undefined)[]>([]);
  readonly #resolved = computed(() => this.#resolveConflicts());
  readonly #fallbacksWait = signal(true);
  readonly #rounds = { begun: 0, shown: 0 };
  #opened?: { readonly signedIn: boolean; readonly inlinedRead: Promise<unknown> };

  readonly remotes = computed(() => this.#resolved().remotes);
  readonly unusable = computed<readonly UnusableManifest[]>(() => this.#resolved().unusable);
  readonly manifests = computed(() => this.remotes().map((remote) => remote.manifest));
  /** Whether every manifest has arrived or failed. */
  readonly complete = computed(() => this.#entries().every(Boolean));

  at(basePath: string | undefined): Remote | undefined {
    return basePath === undefined ? undefined : this.#resolved().byBasePath.get(basePath);
  }

  /**
   * Starts reading the manifests: once, and again when a visitor signs in, who may then be due a
   * canary. Each counts as it arrives, so a slow host holds up no other.
   * @returns Resolves once those that came with the config are read. It waits for no host.
   */
  open(): Promise<unknown> {
    const signedIn = this.#auth.user() !== null;
    if (!this.#opened || (signedIn && !this.#opened.signedIn)) {
      this.#opened = { signedIn, inlinedRead: this.#readEach() };
    }
    return this.#opened.inlinedRead;
  }

  /**
   * Reads the manifests again, from a newer list if there is one. A remote that is running keeps
   * its build, since its code cannot be swapped under the user.
   * @returns The running remotes that have since been replaced by another build.
   */
  async update(sources = this.#sources): Promise<ManifestSummary[]> {
    this.#sources = sources;
    const [round, builds] = [++this.#rounds.begun, this.#builds()];
    const results = await Promise.all(
      builds.map(async (build) => [build, await this.#reader.read(build)] as const),
    );
    const known = this.#known(builds);
    const entries = results.map(([build, result]) => this.#reconcile(build, result, known));
    this.#show(round, entries);
    return entries.flatMap(({ newer }) => newer ?? []);
  }

  #readEach(): Promise<unknown> {
    const [round, builds] = [++this.#rounds.begun, this.#builds()];
    const known = this.#known(builds);
    const entries = builds.map((build) => {
      const remote = known.get(addressOf(build));
      if (remote) return { remote, fallback: build.fallback };
      const checked = this.#reader.readChecked(build);
      return checked && this.#reconcile(build, checked, known);
    });
    this.#show(round, entries);
    setTimeout(() => this.#fallbacksWait.set(false), FALLBACK_WAITS_MS);
    const reads = builds.map(async (build, index) => {
      if (entries[index]) return;
      entries[index] = this.#reconcile(build, await this.#reader.read(build), known);
      this.#show(round, entries);
    });
    return Promise.all(reads.filter((_, index) => builds[index]?.manifest));
  }

  #builds(): BuildSource[] {
    const user = this.#auth.user();
    const member = user && { ...user, roles: this.#auth.roles() };
    return [...this.#overrides, ...this.#sources.map((source) => chooseBuild(source, member))];
  }

  #known(builds: readonly BuildSource[]): Known {
    const listed = new Set(builds.map(addressOf));
    const known = new Map<string, Remote>();
    for (const { remote, fallback } of this.#entries().filter((entry) => entry !== undefined)) {
      if (!(remote instanceof Remote) || this.at(remote.manifest.basePath) !== remote) continue;
      const { href } = remote.manifestUrl;
      known.set(listed.has(href) ? href : nameKey(remote.manifest, fallback), remote);
    }
    return known;
  }

  /** What a source stands for, given its manifest as it is now. */
  #reconcile({ fallback }: BuildSource, result: ManifestResult, known: Known): Entry {
    const atAddress = known.get(result.url.href);
    if ('reason' in result) {
      // A host that is away for a moment must not empty the menu.
      if (atAddress) return { remote: atAddress, fallback };
      // A page that is closing aborts its own requests, which is no fault of their host's.
      if (!this.#closing() && !this.unusable().some(({ reason }) => reason === result.reason))
        console.error(result.reason);
      return { remote: result, fallback };
    }
    const { manifest, url } = result;
    const before =
      atAddress?.manifest.name === manifest.name
        ? atAddress
        : known.get(nameKey(manifest, fallback));
    if (before && isSameBuild(manifest, before.manifest)) return { remote: before, fallback };
    if (before && isRunning(before)) return { remote: before, fallback, newer: manifest };
    const remote = runInInjectionContext(this.#injector, () => new Remote(manifest, url));
    remote.lastError.set(before?.lastError());
    return { remote, fallback };
  }

  /** A reading that a later one has overtaken counts no more. A running remote stays, listed or not. */
  #show(round: number, entries: readonly (Entry | undefined)[]): void {
    if (round < this.#rounds.shown) return;
    this.#rounds.shown = round;
    const listed = new Set(entries.map((entry) => entry?.remote));
    const withdrawn = this.#entries().filter(
      (entry) => entry && isRunning(entry.remote) && !listed.has(entry.remote),
    );
    this.#entries.set([...entries, ...withdrawn]);
  }

  /** Gives each name and base path to the first remote that has it, and refuses later ones. */
  #resolveConflicts(): {
    remotes: Remote[];
    byBasePath: Map<string, Remote>;
    unusable: UnusableManifest[];
  } {
    const taken = { name: new Map<string, Remote>(), basePath: new Map<string, Remote>() };
    const unusable: UnusableManifest[] = [];
    const entries = [...this.#links, ...this.#entries()].filter((entry) => entry !== undefined);
    const fallbacks = entries.filter(({ fallback }) => fallback);
    const isDue = fallbacks.length > 0 && (this.complete() || !this.#fallbacksWait());
    const ordered = [...entries.filter(({ fallback }) => !fallback), ...(isDue ? fallbacks : [])];
    for (const { remote, fallback } of ordered) {
      if (!(remote instanceof Remote)) {
        if (!this.#isOverridden(remote.name, remote.url)) unusable.push(remote);
        continue;
      }
      const { manifest, manifestUrl: url } = remote;
      if (this.#isOverridden(manifest.name, url)) continue;
      const field = (['name', 'basePath'] as const).find((key) => taken[key].has(manifest[key]));
      if (!field) {
        taken.name.set(manifest.name, remote);
        taken.basePath.set(manifest.basePath, remote);
      } else if (!fallback) {
        const reason = `${manifest.name}: remote.manifest.json: "${field}" is "${manifest[field]}", which an earlier remote has taken.`;
        unusable.push({ url, reason, name: manifest.name, basePath: manifest.basePath });
      }
    }
    return { remotes: [...taken.name.values()], byBasePath: taken.basePath, unusable };
  }

  /** Whether a developer's override stands in for this manifest. */
  #isOverridden(name: string | undefined, url: URL): boolean {
    return this.#overrides.some((override) => override.name === name && override.url !== url.href);
  }
}

function isRunning(remote: Entry['remote']): boolean {
  return remote instanceof Remote && remote.requested && !remote.failing();
}

/** A fallback and the team's remote that it yields to may have one name. */
function nameKey({ name }: ManifestSummary, fallback: boolean | undefined): string {
  return fallback ? `${name} as a fallback` : name;
}

function addressOf({ url }: BuildSource): string {
  return new URL(url, document.baseURI).href;
}

/** On a static host a team may replace the files and keep the version, so all of it is compared. */
function isSameBuild(a: ManifestSummary, b: ManifestSummary): boolean {
  // Only a registry gives summaries, and there a version never changes.
  if (!isWhole(a) || !isWhole(b)) return a.version === b.version;
  const withoutFiles = (manifest: typeof a): string =>
    JSON.stringify({ ...manifest, files: manifest.files[manifest.entry] });
  return withoutFiles(a) === withoutFiles(b);
}
