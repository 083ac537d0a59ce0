import { effect, inject, Injector, Service } from '@angular/core';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { messageOf } from '../config/message-of';
import { SHELL_CONFIG } from '../config/shell-config';
import { mayOpen } from '../remotes/destinations';
import type { Remote } from '../remotes/remote';
import { RemoteDirectory } from '../remotes/remote-directory';
import { RemoteOverrides } from '../remotes/remote-overrides';
import { fetchCopy } from './fetch-copy';
import { type KeptRemote, OfflineCopy } from './offline-copy';
import { OfflineState } from './offline-state';
import { worksOffline } from './works-offline';

/** Lets a screen's own requests go first, and lets a screen that will crash do so. */
const KEEP_AFTER_MS = 500;

/** Keeps the offline copy in step with what this page has loaded, and removes it once unwanted. */
@Service()
export class OfflineKeeper {
  readonly #config = inject(SHELL_CONFIG);
  readonly #auth = inject(AuthService);
  readonly #router = inject(Router);
  readonly #directory = inject(RemoteDirectory);
  readonly #overrides = inject(RemoteOverrides).active;
  readonly #state = inject(OfflineState);
  readonly #injector = inject(Injector);
  readonly #copy = new OfflineCopy(new URL('.', document.baseURI).href);
  readonly #workerUrl = new URL('service-worker.js', document.baseURI).href;
  #started = false;
  /** The remotes that this page last brought the copy in line with. */
  #done?: readonly Remote[];

  /** A failure is tried again at each navigation, and whenever the tab looks for releases. */
  start(): void {
    // A dev server's build must not stand in for a release.
    if (this.#started || this.#overrides.length > 0) return;
    this.#started = true;
    effect(
      (onCleanup) => {
        if (this.#router.currentNavigation() || !this.#wanted()) return;
        const timer = setTimeout(() => void this.update(), KEEP_AFTER_MS);
        onCleanup(() => clearTimeout(timer));
      },
      { injector: this.#injector },
    );
  }

  /** Never rejects: after a failure the copy is the last whole one. */
  async update(): Promise<void> {
    const wanted = this.#wanted();
    if (!wanted || isSame(wanted, this.#done)) return;
    try {
      await (wanted.length > 0 ? this.#keep(wanted) : this.#removeAll());
      this.#state.problem.set(undefined);
    } catch (error) {
      const problem = messageOf(error);
      if (problem !== this.#state.problem())
        console.warn(`The offline copy was not updated. ${problem}`);
      this.#state.problem.set(problem);
    }
    this.#state.kept.set((await this.#copy.index().catch(() => undefined))?.remotes ?? []);
  }

  /** The remotes to keep, or undefined while this page cannot tell. */
  #wanted(): Remote[] | undefined {
    const remotes = this.#directory.remotes();
    if (!this.#router.navigated || !this.#directory.complete()) return undefined;
    const offline = remotes.filter(({ manifest }) => worksOffline(manifest, this.#config));
    const wanted = offline.filter(({ manifest }) => mayOpen(manifest, [], this.#auth));
    if (wanted.length > 0 || this.#auth.user()) return wanted;
    // A visitor reads no manifest on the way to a sign-in, and another tab may be signed in.
    return remotes.length > 0 && offline.length === 0 ? [] : undefined;
  }

  async #keep(wanted: readonly Remote[]): Promise<void> {
    await navigator.serviceWorker.register(this.#workerUrl);
    const { active } = await navigator.serviceWorker.ready;
    await this.#copy.exclusive(async () => {
      const isCurrent = (): boolean => isSame(wanted, this.#wanted());
      if (isSame(wanted, this.#done) || !isCurrent()) return;
      await this.#dropAllBut(wanted);
      const scripts = Array.from(document.scripts, ({ src }) => src);
      const builds = wanted.map(async (remote) => ({
        manifest: await remote.readWholeManifest(),
        manifestUrl: remote.manifestUrl,
      }));
      const index = await fetchCopy(this.#copy, await Promise.all(builds), scripts);
      const failing = wanted.find((remote) => remote.failing());
      if (failing) throw new Error(`This release of ${failing.manifest.name} has failed here.`);
      // The user may have signed out meanwhile.
      if (!isCurrent()) return;
      await this.#copy.commit(index);
      this.#done = wanted;
      active?.postMessage('copy-changed');
    });
  }

  async #removeAll(): Promise<void> {
    await this.#copy.exclusive(async () => {
      await this.#dropAllBut([]);
      await this.#copy.remove();
    });
    const registration = await navigator.serviceWorker.getRegistration();
    // The origin may have a worker that is not the shell's.
    if (registration?.active?.scriptURL === this.#workerUrl) await registration.unregister();
    this.#done = [];
  }

  /** @throws If a kept remote's new manifest cannot be read: that is a bad release, not a removal. */
  async #dropAllBut(wanted: readonly Remote[]): Promise<void> {
    const isWanted = (kept: KeptRemote): boolean =>
      wanted.some(({ manifest }) => manifest.name === kept.name);
    const faultOf = (kept: KeptRemote): string | undefined =>
      this.#directory
        .unusable()
        .find(({ name, url }) => name === kept.name || url.href === kept.manifestUrl)?.reason;
    await this.#copy.retain((kept) => isWanted(kept) || faultOf(kept) !== undefined);
    const inDoubt = (await this.#copy.index())?.remotes.find((kept) => !isWanted(kept));
    if (inDoubt) throw new Error(faultOf(inDoubt));
  }
}

function isSame(remotes: readonly Remote[], others: readonly Remote[] | undefined): boolean {
  return remotes.length === others?.length && remotes.every((remote) => others.includes(remote));
}
