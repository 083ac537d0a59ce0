import { CSP_NONCE, EnvironmentInjector, inject, InjectionToken, signal } from '@angular/core';
import { Routes } from '@angular/router';
import { parseJsonFile } from '#contracts/documents';
import { isWhole, Manifest, ManifestSummary } from '#contracts/manifest';
import { Mount, REMOTE_CONTEXT, RemoteContext, Widgets, ɵnonceNewStyles } from '@lemonmart/ui/host';
import { download } from '../config/download';
import { SHELL_CONFIG } from '../config/shell-config';
import { headStart } from '../config/head-start';
import { describeFailure, inTime } from './failures';
import { FederationLoader } from './loaders/federation';
import { LoadReports } from './load-reports';
import { RemoteFiles } from './remote-files';
import { createRemoteInjector, runInitializers } from './loaders/routes/remote-injector';
import { checkSharedRanges } from './loaders/shared-ranges';

/** The remote that a screen belongs to. */
export const REMOTE = new InjectionToken<Remote>('REMOTE');

/** A remote that has been loaded and started. */
export type RemoteCode =
  | { readonly kind: 'routes'; readonly injector: EnvironmentInjector; readonly widgets: Widgets }
  | {
      readonly kind: 'app';
      readonly mount: Mount;
      readonly widgets: Readonly<Record<string, Mount>>;
    };

interface Exports {
  readonly routes?: unknown;
  readonly mount?: unknown;
  readonly widgets?: Record<string, never>;
}

/** How long a download vouches for the host. Later, it is asked again before a script is added. */
const FETCH_COUNTS_FOR_MS = 8000;

/** One build of one remote, and how it has fared in this tab. Make it in an injection context. */
export class Remote {
  // Its services are looked up when they are used, which for most of a large portal's is never.
  readonly #injector = inject(EnvironmentInjector);
  /** Scripts that were asked for, and have failed or not yet arrived. */
  readonly #unanswered = new Set<string>();
  #fetching?: Promise<void>;
  #code?: Promise<RemoteCode>;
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
  ) {}

  /** Whether its code is loaded or loading. */
  get requested(): boolean {
    return this.#code !== undefined;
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

  /** Brings its first files into the cache, and runs none. `load()` joins a fetch that is under way. */
  fetch(priority: RequestPriority = 'auto'): Promise<void> {
    // After a failure the cache may hold the very answer that caused it.
    const cache = this.lastError() === undefined ? 'default' : 'reload';
    const forget = (): void => (this.#fetching = undefined);
    if (!this.#fetching) {
      this.#fetching = this.readWholeManifest().then((manifest) =>
        this.#injector.get(RemoteFiles).fetch(manifest, this.manifestUrl, { cache, priority }),
      );
      this.#fetching.then(() => setTimeout(forget, FETCH_COUNTS_FOR_MS), forget);
    }
    return this.#fetching;
  }

  /** Fetches and runs its code, once. A failure is not remembered, so the next call tries again. */
  load(): Promise<RemoteCode> {
    return (this.#code ??= this.#load().catch((error: unknown) => {
      this.#code = this.#fetching = undefined;
      throw error;
    }));
  }

  /**
   * Notes a failure for the status page, and logs it with its stack.
   * @returns What went wrong, as a sentence.
   */
  recordError(error: unknown): string {
    const reason =
      this.#injector.get(FederationLoader).describeChunkError(error) ?? describeFailure(error);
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

  async #load(): Promise<RemoteCode> {
    const started = performance.now();
    const loader = this.#injector.get(FederationLoader);
    const manifest = await this.readWholeManifest();
    await checkSharedRanges(manifest.shared, await loader.sharedVersions());

    await this.fetch();
    ɵnonceNewStyles(this.#injector.get(CSP_NONCE));
    const entry = this.urlOf(manifest.entry);
    const module = loader.importModule(manifest, entry, (script) =>
      this.#prepare(script, manifest),
    );
    const code = await this.#start((await inTime(module, 'It did not start')) ?? {});
    const loadTime = Math.round(performance.now() - started);
    this.loadTime.set(loadTime);
    this.#injector.get(LoadReports).loaded(this, loadTime);
    return code;
  }

  async #start({ routes, mount, widgets = {} }: Exports): Promise<RemoteCode> {
    if (this.manifest.kind === 'app') {
      if (typeof mount !== 'function') throw new Error('Its entry does not export "mount".');
      return { kind: 'app', mount: mount as Mount, widgets };
    }
    if (!Array.isArray(routes)) throw new Error('Its "./routes" module does not export "routes".');
    const context = [
      { provide: REMOTE, useValue: this },
      { provide: REMOTE_CONTEXT, useValue: this.context },
    ];
    const injector = createRemoteInjector(routes as Routes, context, this.#injector);
    await inTime(runInitializers(injector), 'Its initializers did not finish').catch(
      (error: unknown) => {
        injector.destroy();
        throw error;
      },
    );
    return { kind: 'routes', injector, widgets };
  }

  /** Only a file that the manifest lists is loaded, and only with the hash that it lists. */
  #prepare(script: HTMLScriptElement, { files }: Manifest): void {
    const { src } = script;
    const listed = Object.entries(files).find(([file]) => this.urlOf(file).href === src);
    if (!listed) throw new Error(`${src} is not in the manifest, so it was not loaded.`);
    script.integrity = listed[1];
    script.crossOrigin = 'anonymous';
    // At the same address, the browser would reuse the bad answer or wait for the request that hung.
    const isSpoilt = this.#unanswered.has(src) || headStart.preloads.get(src)?.isLoaded === false;
    if (isSpoilt) script.src = `${src}?retry=${Date.now()}`;
    else script.addEventListener('load', () => this.#unanswered.delete(src));
    this.#unanswered.add(src);
  }
}
