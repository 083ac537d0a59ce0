import { computed, DestroyRef, DOCUMENT, inject, Service, signal } from '@angular/core';
import { Catalog } from '../catalog/catalog';
import { Drawer } from './drawer';

const CHECK_EVERY_MS = 2000;

/** Whether this browser could load the till, and sell, with the server gone. */
@Service({ autoProvided: false })
export class OfflineReadiness {
  readonly #catalog = inject(Catalog);
  readonly #drawer = inject(Drawer);
  readonly #indexUrl = new URL('offline-copy/index', inject(DOCUMENT).baseURI);
  readonly #hasCode = signal(false);

  readonly ready = computed(
    () => this.#hasCode() && this.#catalog.state() === 'ready' && Boolean(this.#drawer.till()),
  );

  constructor() {
    const check = async (): Promise<void> =>
      this.#hasCode.set(await this.#isInOfflineCopy().catch(() => false));
    const timer = setInterval(() => void check(), CHECK_EVERY_MS);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
    void check();
  }

  /** The shell writes this index once it has every file. See docs/reference/stored-formats.md. */
  async #isInOfflineCopy(): Promise<boolean> {
    if (!(await navigator.serviceWorker.getRegistration())?.active) return false;
    const stored = await caches.match(this.#indexUrl);
    const index = (await stored?.json()) as { remotes: { name: string }[] } | undefined;
    return index?.remotes.some(({ name }) => name === 'pos') ?? false;
  }
}
