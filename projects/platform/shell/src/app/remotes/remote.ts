import { inject, InjectionToken, signal } from '@angular/core';
import { Routes } from '@angular/router';
import { Manifest, unmetRanges } from '#contracts/manifest';
import { RemoteContext } from '@lemonmart/ui/host';
import { LOAD_TIMEOUT_MS } from '../config/download';
import { messageOf } from '../config/message-of';
import { SHELL_CONFIG } from '../config/shell-config';
import { FederationLoader } from './federation-loader';
import { RemoteFiles } from './remote-files';

/** The remote that a screen belongs to. */
export const REMOTE = new InjectionToken<Remote>('REMOTE');

/** One build of one remote, and how it has fared in this tab. Make it in an injection context. */
export class Remote {
  readonly #loader = inject(FederationLoader);
  readonly #files = inject(RemoteFiles);
  readonly #settings = new Map(Object.entries(inject(SHELL_CONFIG).remoteSettings));
  #routes?: Promise<Routes>;
  #prefetched = false;
  #headStart?: Promise<void>;
  readonly #failedChunks = new Set<string>();

  /** Milliseconds from asking for its code to having its routes. Undefined until then. */
  readonly loadTime = signal<number | undefined>(undefined);
  /** Whether the latest attempt to show it failed. */
  readonly failing = signal(false);
  readonly lastError = signal<string | undefined>(undefined);

  constructor(
    readonly manifest: Manifest,
    readonly manifestUrl: URL,
  ) {}

  /** Whether its code is loaded or loading. */
  get requested(): boolean {
    return this.#routes !== undefined;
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

  /** Fetches and runs its code, once. A failure is not remembered, so the next call tries again. */
  load(): Promise<Routes> {
    return (this.#routes ??= this.#loadInTime().catch((error: unknown) => {
      this.#routes = undefined;
      throw error;
    }));
  }

  /** Fills the cache so that opening it is quick. A failure shows when it is opened, not now. */
  async prefetch(): Promise<void> {
    if (this.requested || this.#prefetched) return;
    this.#prefetched = true;
    await this.#files
      .fetch(this.manifest, this.manifestUrl, { priority: 'low' })
      .catch(() => undefined);
  }

  /** Starts fetching its files for a `load()` that is about to come. It runs none of them. */
  startFetching(): void {
    this.#headStart = this.#files.fetch(this.manifest, this.manifestUrl, {});
    this.#headStart.catch(() => (this.#headStart = undefined));
  }

  /** @returns What went wrong, as a sentence. */
  recordFailure(error: unknown): string {
    const chunk = this.#loader.failedChunk(error);
    if (chunk) this.#failedChunks.add(chunk.url);
    const reason = chunk?.reason ?? messageOf(error);
    this.failing.set(true);
    this.lastError.set(reason);
    return reason;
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
    if (this.#failedChunks.has(src)) script.src = `${src}?retry=${Date.now()}`;
  }

  async #loadInTime(): Promise<Routes> {
    const started = performance.now();
    const unmet = unmetRanges(this.manifest.shared, await this.#loader.sharedVersions());
    if (unmet.length > 0) throw new Error(unmet.join('\n'));

    const deadline = AbortSignal.timeout(LOAD_TIMEOUT_MS);
    // After a failure the cache may hold the very answer that caused it.
    const cache = this.lastError() === undefined ? 'default' : 'reload';
    const fetching =
      this.#headStart ??
      this.#files.fetch(this.manifest, this.manifestUrl, { cache, signal: deadline });
    this.#headStart = undefined;
    await fetching;
    const module = await Promise.race([
      this.#loader.importRoutes(this.manifest.name, this.urlOf(this.manifest.entry), (script) =>
        this.#prepare(script),
      ),
      expiry(deadline),
    ]);
    const routes = (module as { routes?: unknown } | undefined)?.routes;
    if (!Array.isArray(routes)) throw new Error('Its "./routes" module does not export "routes".');
    this.loadTime.set(Math.round(performance.now() - started));
    return routes as Routes;
  }
}

function expiry(deadline: AbortSignal): Promise<never> {
  return new Promise((_resolve, reject) => {
    const message = `It did not start within ${LOAD_TIMEOUT_MS / 1000} seconds.`;
    deadline.addEventListener('abort', () => reject(new Error(message)));
  });
}
