import { computed, inject, Injector, runInInjectionContext, Service, signal } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import type { Manifest } from '#contracts/manifest';
import type { RemoteSource } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { BuildSource, chooseBuild } from './choose-build';
import { ManifestReader, Reading, Refusal } from './manifest-reader';
import { Remote } from './remote';
import { RemoteOverrides } from './remote-overrides';
import { isOverridden, Listing, settleClaims } from './settle-claims';

/** The remotes that this tab knows of, each in the build that the signed-in user gets. */
@Service()
export class RemoteDirectory {
  readonly #auth = inject(AuthService);
  readonly #reader = inject(ManifestReader);
  readonly #injector = inject(Injector);
  readonly #overrides = inject(RemoteOverrides).active;
  readonly #configured = inject(SHELL_CONFIG).remotes;

  /** In the config's order. A manifest that is still on its way leaves a gap. */
  readonly #listings = signal<readonly (Listing | undefined)[]>([]);
  readonly #claims = computed(() => settleClaims(this.#listings(), this.#overrides));
  #inlinedListed?: Promise<unknown>;

  readonly remotes = computed(() => this.#claims().remotes);
  readonly refusals = computed<readonly Refusal[]>(() => this.#claims().refusals);
  readonly manifests = computed(() => this.remotes().map((remote) => remote.manifest));
  /** Whether every manifest has arrived or failed. */
  readonly complete = computed(() => this.#listings().every(Boolean));

  /** Starts reading the manifests, once. Each counts as it arrives: a slow host holds up no other. */
  open(): void {
    this.#inlinedListed ??= this.#listEach(this.#buildsOf(this.#configured));
  }

  /** Opens it, and gives the remotes whose manifests came with the config. It waits for no host. */
  async atHand(): Promise<readonly Remote[]> {
    this.open();
    await this.#inlinedListed;
    return this.remotes();
  }

  /**
   * Takes in a newer list of sources. A remote that is running keeps its build, since its code
   * cannot be swapped under the user.
   * @returns The running remotes that have since been replaced by another build.
   */
  async update(sources: readonly RemoteSource[]): Promise<Manifest[]> {
    const readings = await Promise.all(
      this.#buildsOf(sources).map((build) => this.#reader.read(build)),
    );
    const outdated: Manifest[] = [];
    const listings = readings.map((reading) => {
      const known = this.#isOverridden(reading)
        ? undefined
        : this.remotes().find((remote) => isAbout(reading, remote));
      if (!known) return this.#list(reading);
      // A host that is away for a moment must not empty the menu.
      if ('reason' in reading || isSameBuild(reading.manifest, known.manifest)) return known;
      if (!isRunning(known)) return this.#list(reading, known);
      outdated.push(reading.manifest);
      return known;
    });
    const withdrawn = this.remotes().filter(
      (remote) => isRunning(remote) && !listings.includes(remote),
    );
    this.#listings.set([...listings, ...withdrawn]);
    return outdated;
  }

  #buildsOf(sources: readonly RemoteSource[]): BuildSource[] {
    const user = { id: this.#auth.user()?.id ?? '', roles: this.#auth.roles() };
    return [...this.#overrides, ...sources.map((source) => chooseBuild(source, user))];
  }

  /** Resolves once the inlined manifests are listed. */
  #listEach(builds: readonly BuildSource[]): Promise<unknown> {
    this.#listings.set(builds.map(() => undefined));
    const listed = builds.map(async (build, index) => {
      const reading = await this.#reader.read(build);
      if ('reason' in reading) console.error(reading.reason);
      const listing = this.#list(reading);
      // An update may have overtaken this reading, and leaves no gap.
      this.#listings.update((all) =>
        all.map((other, at) => other ?? (at === index ? listing : undefined)),
      );
    });
    return Promise.all(listed.filter((_, index) => builds[index]?.manifest));
  }

  #isOverridden(reading: Reading): boolean {
    const name = 'reason' in reading ? reading.name : reading.manifest.name;
    return isOverridden(name, reading.url, this.#overrides);
  }

  #list(reading: Reading, predecessor?: Remote): Listing {
    if ('reason' in reading) return reading;
    const remote = runInInjectionContext(
      this.#injector,
      () => new Remote(reading.manifest, reading.url),
    );
    remote.lastError.set(predecessor?.lastError());
    return remote;
  }
}

function isRunning(remote: Remote): boolean {
  return remote.requested && !remote.failing();
}

function isAbout(reading: Reading, remote: Remote): boolean {
  return 'reason' in reading
    ? reading.url.href === remote.manifestUrl.href
    : reading.manifest.name === remote.manifest.name;
}

/** On a static host a team may replace the files and keep the version, so all of it is compared. */
function isSameBuild(a: Manifest, b: Manifest): boolean {
  const withoutFiles = (manifest: Manifest): string =>
    JSON.stringify({ ...manifest, files: manifest.files[manifest.entry] });
  return withoutFiles(a) === withoutFiles(b);
}
