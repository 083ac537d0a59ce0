import { EnvironmentInjector, inject, InjectionToken, signal } from '@angular/core';
import { parseJsonFile } from '#contracts/documents';
import { isWhole, Manifest, ManifestSummary } from '#contracts/manifest';
import type { Link } from '#contracts/shell-config';
import { RemoteContext } from '@lemonmart/ui/host';
import { download } from '../config/download';
import { SHELL_CONFIG } from '../config/shell-config';
import { describeChunkError, describeFailure } from './failures';
import { LoadReports } from './load-reports';
import { type Loader, LOADER_FOR, StartedRemote } from './loaders/loader';
import { RemoteFiles } from './remote-files';

/** The remote that a screen belongs to. */
export const REMOTE = new InjectionToken<Remote>('REMOTE');

/** How long a download vouches for the host. Later, it is asked again before a script is added. */
const FETCH_COUNTS_FOR_MS = 8000;

/** One build of one remote, and how it has fared in this tab. Make it in an injection context. */
export class Remote {
  // Its services are looked up when they are used, which for most of a large portal's is never.
  readonly #injector = inject(EnvironmentInjector);
  #fetching?: Promise<unknown>;
  #started?: Promise<StartedRemote>;
  #reading?: Promise<Manifest>;

  /** There once its files have been asked for. Until then, `manifest` may be only a summary. */
  wholeManifest?: Manifest;

  /** Milliseconds from asking for its code to having started it. Undefined until then. */
  readonly loadTime = signal<number | undefined>(undefined);
  /** Whether the latest attempt to show its page failed. */
  readonly failing = signal(false);
  readonly lastError = signal<string | undefined>(undefined);

  constructor(
    readonly manifest: ManifestSummary,
    readonly manifestUrl: URL,
    /** The config's entry, if it is a link. `manifestUrl` is then its start page. */
    readonly link?: Link,
  ) {}

  /** Whether its code is loaded or loading. */
  get requested(): boolean {
    return this.#started !== undefined;
  }

  get context(): Required<RemoteContext> {
    const { name, version } = this.manifest;
    const { remoteSettings } = this.#injector.get(SHELL_CONFIG);
    return {
      name,
      version,
      settings: (Object.hasOwn(remoteSettings, name) ? remoteSettings[name] : undefined) ?? {},
      assetUrl: (path) => this.urlOf(path.replace(/^\/+/, '')).href,
    };
  }

  urlOf(file: string): URL {
    return new URL(file, this.manifestUrl);
  }

  /** The manifest with its files. A summary is only ever a registry's, which has checked the rest. */
  async readWholeManifest(): Promise<Manifest> {
    if (isWhole(this.manifest)) return (this.wholeManifest = this.manifest);
    this.#reading ??= download(this.manifestUrl)
      .then((bytes) => parseJsonFile(bytes, this.manifestUrl.href) as Manifest)
      .catch((error: unknown) => {
        this.#reading = undefined;
        throw error;
      });
    return (this.wholeManifest = await this.#reading);
  }

  /** Brings its loader and its first files into the cache, and runs none. `load()` joins a fetch that is under way. */
  fetch(priority: RequestPriority = 'auto'): Promise<unknown> {
    // After a failure the cache may hold the very answer that caused it.
    const cache = this.lastError() === undefined ? 'default' : 'reload';
    const forget = (): void => (this.#fetching = undefined);
    if (!this.#fetching) {
      const files = this.readWholeManifest().then((manifest) =>
        this.#injector.get(RemoteFiles).fetch(manifest, this.manifestUrl, { cache, priority }),
      );
      this.#fetching = Promise.all([this.#loader(), files]);
      this.#fetching.then(() => setTimeout(forget, FETCH_COUNTS_FOR_MS), forget);
    }
    return this.#fetching;
  }

  /** Fetches and runs its code, once. A failure is not remembered, so the next call tries again. */
  load(): Promise<StartedRemote> {
    return (this.#started ??= this.#load().catch((error: unknown) => {
      this.#started = this.#fetching = undefined;
      throw error;
    }));
  }

  /**
   * Notes a failure for the status page, and logs it with its stack.
   * @returns What went wrong, as a sentence.
   */
  recordError(error: unknown): string {
    const reason = describeChunkError(error) ?? describeFailure(error);
    console.error(`${this.manifest.name} ${this.manifest.version}: ${reason}\n`, error);
    this.lastError.set(reason);
    this.#injector.get(LoadReports).failed(this);
    return reason;
  }

  /** Like {@link recordError}, for a failure that took its page away. */
  recordFailure(error: unknown): string {
    this.failing.set(true);
    return this.recordError(error);
  }

  async #load(): Promise<StartedRemote> {
    const askedAt = performance.now();
    const [loader] = await Promise.all([this.#loader(), this.fetch()]);
    const started = await loader(this, await this.readWholeManifest(), this.#injector);
    const report = (): void => {
      const loadTime = Math.round(performance.now() - askedAt);
      this.loadTime.set(loadTime);
      this.#injector.get(LoadReports).loaded(this, loadTime);
    };
    if (started.shown) void started.shown.then(report);
    else report();
    return started;
  }

  #loader(): Promise<Loader> {
    return this.#injector.get(LOADER_FOR)(this.manifest.kind);
  }
}
