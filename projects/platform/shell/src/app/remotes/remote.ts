import { CSP_NONCE, EnvironmentInjector, inject, InjectionToken, signal } from '@angular/core';
import { Routes } from '@angular/router';
import { Manifest, unmetRanges } from '#contracts/manifest';
import { Mount, REMOTE_CONTEXT, RemoteContext, Widgets, ɵnonceNewStyles } from '@lemonmart/ui/host';
import { SHELL_CONFIG } from '../config/shell-config';
import { describeFailure, inTime } from './failures';
import { FederationLoader } from './federation-loader';
import { LoadReports } from './load-reports';
import { RemoteFiles } from './remote-files';
import { createRemoteInjector, runInitializers } from './remote-injector';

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
  readonly #loader = inject(FederationLoader);
  readonly #files = inject(RemoteFiles);
  readonly #reports = inject(LoadReports);
  readonly #injector = inject(EnvironmentInjector);
  readonly #nonce = inject(CSP_NONCE);
  readonly #settings = new Map(Object.entries(inject(SHELL_CONFIG).remoteSettings));
  /** Scripts that were asked for, and have failed or not yet arrived. */
  readonly #unanswered = new Set<string>();
  #fetching?: Promise<void>;
  #code?: Promise<RemoteCode>;

  /** Milliseconds from asking for its code to having started it. Undefined until then. */
  readonly loadTime = signal<number | undefined>(undefined);
  /** Whether the latest attempt to show its page failed. */
  readonly failing = signal(false);
  readonly lastError = signal<string | undefined>(undefined);

  constructor(
    readonly manifest: Manifest,
    readonly manifestUrl: URL,
  ) {}

  /** Whether its code is loaded or loading. */
  get requested(): boolean {
    return this.#code !== undefined;
  }

  get context(): Required<RemoteContext> {
    const { name, version } = this.manifest;
    return {
      name,
      version,
      settings: this.#settings.get(name) ?? {},
      assetUrl: (path) => this.urlOf(path.replace(/^\/+/, '')).href,
    };
  }

  urlOf(file: string): URL {
    return new URL(file, this.manifestUrl);
  }

  /** Brings its first files into the cache, and runs none. `load()` joins a fetch that is under way. */
  fetch(priority: RequestPriority = 'auto'): Promise<void> {
    // After a failure the cache may hold the very answer that caused it.
    const cache = this.lastError() === undefined ? 'default' : 'reload';
    const forget = (): void => (this.#fetching = undefined);
    if (!this.#fetching) {
      this.#fetching = this.#files.fetch(this.manifest, this.manifestUrl, { cache, priority });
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
    const reason = this.#loader.describeChunkError(error) ?? describeFailure(error);
    console.error(`${this.manifest.name} ${this.manifest.version}: ${reason}\n`, error);
    this.lastError.set(reason);
    this.#reports.failed(this);
    return reason;
  }

  /** Like {@link recordError}, for a failure that took its page away. */
  recordFailure(error: unknown): string {
    this.failing.set(true);
    return this.recordError(error);
  }

  async #load(): Promise<RemoteCode> {
    const started = performance.now();
    const unmet = unmetRanges(this.manifest.shared, await this.#loader.sharedVersions());
    if (unmet.length > 0) throw new Error(unmet.join('\n'));

    await this.fetch();
    ɵnonceNewStyles(this.#nonce);
    const entry = this.urlOf(this.manifest.entry);
    const module = this.#loader.importModule(this.manifest, entry, (script) =>
      this.#prepare(script),
    );
    const code = await this.#start((await inTime(module, 'It did not start')) ?? {});
    const loadTime = Math.round(performance.now() - started);
    this.loadTime.set(loadTime);
    this.#reports.loaded(this, loadTime);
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
  #prepare(script: HTMLScriptElement): void {
    const { src } = script;
    const listed = Object.entries(this.manifest.files).find(
      ([file]) => this.urlOf(file).href === src,
    );
    if (!listed) throw new Error(`${src} is not in the manifest, so it was not loaded.`);
    script.integrity = listed[1];
    script.crossOrigin = 'anonymous';
    // At the same address, the browser would reuse the bad answer or wait for the request that hung.
    if (this.#unanswered.has(src)) script.src = `${src}?retry=${Date.now()}`;
    else script.addEventListener('load', () => this.#unanswered.delete(src));
    this.#unanswered.add(src);
  }
}
