import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { NavigationEnd, NavigationSkipped, ResolveEnd, Router } from '@angular/router';
import { pathOf } from '../../destinations';
import type { Remote } from '../../remote';
import { AppPopState } from '../../shell-location';
import { appsIn } from './app-scripts';

/** What an entry of the history holds beside the shell's own marks. */
interface EntryState {
  /** The entry's number. React Router undoes a refused move by it, and reloads the page without. */
  idx?: number;
  isFromApp?: true;
  /** vue-router's. It loses count of `position` in an entry that the menu has added. */
  current?: unknown;
  position?: number;
}

interface Entry {
  readonly state: EntryState | null;
  readonly url: string;
}

let openApp: AppHistory | undefined;
let isPatched = false;

/** From now on, apps reach the history only through the shell's router. */
export function patchHistory(): void {
  if (isPatched) return;
  isPatched = true;
  for (const method of ['pushState', 'replaceState'] as const) {
    const unpatched = history[method].bind(history);
    history[method] = (state: EntryState | null, unused, url) => {
      const callers = appsIn(new Error().stack).filter(Boolean);
      const entry = { state, url: url ? new URL(url, location.href).href : location.href };
      if (openApp && (callers.length === 0 || callers.includes(openApp.remote.manifest.name)))
        openApp.write(entry, method === 'replaceState');
      else if (callers.length === 0) unpatched(state, unused, url);
      // Else it is the router of an app that was left, which goes on reacting to Back and Forward.
    };
  }
  // An app hears of Back and Forward after the shell's router, which may refuse them or leave the app.
  const holdBack = (event: Event): void => {
    if (openApp && !(event instanceof AppPopState)) event.stopImmediatePropagation();
  };
  addEventListener('popstate', holdBack, true);
}

/**
 * Lets a router that uses `history` and `popstate` follow the shell's URL and change it, until the
 * signal aborts. Call it in an injection context, before the app is mounted.
 */
export function connectHistory(remote: Remote, signal: AbortSignal): void {
  const app = (openApp = new AppHistory(remote, signal));
  signal.addEventListener('abort', () => {
    if (openApp === app) openApp = undefined;
  });
  // For a router that was made when the app's code was loaded, at another address.
  app.tell(false);
}

class AppHistory {
  readonly #router = inject(Router);
  readonly #addressBar = inject(Location);
  #writes = Promise.resolve();
  /** How many of the app's writes the shell's router has yet to make. */
  #pending = 0;
  /** The entry as the shell's router left it, while the address bar shows the app's next one. */
  #settled = currentEntry();
  /** Where the app takes itself to be. */
  #known = { index: 0, url: '' };

  constructor(
    readonly remote: Remote,
    private readonly signal: AbortSignal,
  ) {
    const events = this.#router.events.subscribe((event) => {
      // The shell's router adds an entry only for an address that the bar does not show yet.
      if (event instanceof ResolveEnd && this.#pending > 0) show(this.#settled);
      if (!(event instanceof NavigationEnd || event instanceof NavigationSkipped)) return;
      const { info } = this.#router.currentNavigation()?.extras ?? {};
      if (info === signal && this.#pending > 0) return;
      this.tell(location.href !== this.#known.url);
    });
    signal.addEventListener('abort', () => events.unsubscribe());
  }

  write({ state: given, url }: Entry, replace: boolean): void {
    const before = currentEntry();
    const index = this.#known.index + (replace ? 0 : 1);
    if (given && Object.hasOwn(given, 'current') && 'position' in given) given.position = index;
    const state: EntryState = structuredClone({ idx: index, ...given, isFromApp: true });
    // A router that only saves its scroll position must not cancel the user's navigation.
    const onlySaves = replace && url === before.url && this.#pending === 0;
    // A router reads both back at once.
    show({ state: onlySaves ? { ...before.state, ...state } : state, url });
    this.#known = { index, url };
    if (onlySaves) return;
    if (this.#pending++ === 0) this.#settled = before;
    const path = this.#addressBar.path(true);
    // One after another, as the shell's router would drop a write that the next one overtook.
    this.#writes = this.#writes.then(async () => {
      const isOpen = this.signal.aborted || (await this.#navigate(path, state, replace));
      if (!isOpen && location.href === url) show(this.#settled);
      this.#settled = currentEntry();
      if (--this.#pending === 0 && !isOpen) this.tell(false);
    });
  }

  /**
   * Gives the app a `popstate`, if the open entry is news to it.
   * @param isNext Whether an entry with no number follows the one that the app knows.
   */
  tell(isNext: boolean): void {
    const [basePath] = pathOf(this.#router.parseUrl(this.#router.url));
    if (this.signal.aborted || basePath !== this.remote.manifest.basePath) return;
    const [{ state, url }, known] = [currentEntry(), this.#known];
    const index = state?.idx ?? known.index + (isNext ? 1 : 0);
    show({ state: { ...state, idx: index }, url });
    if (index === known.index && url === known.url) return;
    this.#known = { index, url };
    // With no state, a router takes the entry for one that it has not seen, and writes its own.
    dispatchEvent(new AppPopState('popstate', { state: state?.isFromApp ? state : null }));
  }

  async #navigate(path: string, state: EntryState, replaceUrl: boolean): Promise<boolean> {
    const extras = { replaceUrl, state, info: this.signal, onSameUrlNavigation: 'reload' } as const;
    return this.#router.navigateByUrl(path, extras).catch((error: unknown) => {
      this.remote.recordError(error);
      return false;
    });
  }
}

function currentEntry(): Entry {
  return { state: history.state as EntryState | null, url: location.href };
}

function show({ state, url }: Entry): void {
  History.prototype.replaceState.call(history, state, '', url);
}
