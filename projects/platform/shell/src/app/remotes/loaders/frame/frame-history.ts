import { Location, LocationStrategy } from '@angular/common';
import { DestroyRef, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationSkipped,
  RedirectCommand,
  Router,
} from '@angular/router';
import { REMOTE } from '../../remote';
import type { FrameEntry } from './framed-app';

interface StoredEntry extends Omit<FrameEntry, 'path'> {
  /** How many of the app's entries come before it, with no other page between. */
  readonly index: number;
}

/** Marks a navigation with the path that the router would spell otherwise. */
class ExactPath {
  constructor(
    readonly path: string,
    readonly isTheApps: boolean,
  ) {}
}

/**
 * A framed app's entries in the shell's history. The router decides what may be opened, and the
 * address bar then gets the app's own spelling: a last slash, `?flag` and brackets all stay.
 */
@Injectable()
export class FrameHistory {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #strategy = inject(LocationStrategy);
  readonly #basePath = `/${inject(REMOTE).manifest.basePath}`;
  /** Where the navigation that is under way will end. */
  #arriving?: ExactPath;
  #path?: string;
  #index = -1;
  #lastIndex = -1;
  /** Back or Forward has changed the entry, and the router has yet to follow. */
  #isBehind = false;
  /** The app's writes, each after the last. They lapse when the shell moves. */
  #writes = { queue: Promise.resolve() };

  /** As `canMatch`, which runs before the router has rewritten the address. */
  match(): true | RedirectCommand {
    const { initialUrl = '', extras = {} } = this.#router.currentNavigation() ?? {};
    if (extras.info instanceof ExactPath) {
      this.#arriving = extras.info;
      return true;
    }
    const asked = String(initialUrl);
    const isInBar = asked === String(this.#router.parseUrl(this.#location.path(true)));
    const path = (isInBar ? this.#pathInBar() : undefined) ?? asked.slice(this.#basePath.length);
    const info = (this.#arriving = new ExactPath(path, false));
    if (!/^[^?#]*\(/.test(path)) return true;
    // The router takes brackets for outlets, which no route here has.
    const plain = this.#router.parseUrl(this.#plain(path));
    return new RedirectCommand(plain, { info, state: extras.state, onSameUrlNavigation: 'reload' });
  }

  /** Calls back now and whenever the shell has moved, while the caller's injection context lasts. */
  follow(listener: (entry: FrameEntry, isTraversal: boolean) => void): void {
    const settle = (): void => {
      const moved = this.#settle();
      if (moved) listener(...moved);
    };
    const traversals = this.#location.subscribe(() => (this.#isBehind = true));
    inject(DestroyRef).onDestroy(() => {
      traversals.unsubscribe();
      [this.#path, this.#index, this.#lastIndex] = [undefined, -1, -1];
      this.#writes = { queue: Promise.resolve() };
    });
    this.#router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      const isRefusal =
        event instanceof NavigationCancel &&
        event.code === NavigationCancellationCode.GuardRejected;
      if (event instanceof NavigationEnd || event instanceof NavigationSkipped || isRefusal)
        settle();
    });
    if (!this.#router.currentNavigation()) settle();
  }

  write(entry: FrameEntry, replace: boolean): void {
    this.#inTurn(async () => {
      if (this.#isBehind || this.#router.currentNavigation()) return;
      const { path, ...rest } = entry;
      const frame: StoredEntry = { ...rest, index: this.#index + (replace ? 0 : 1) };
      if (replace && path === this.#path) {
        this.#rewrite(path, { frame });
        return;
      }
      let url = this.#plain(path);
      // The router would replace an entry that has the same address.
      if (!replace && this.#location.isCurrentPathEqualTo(url)) url += '#';
      await this.#router.navigateByUrl(url, {
        replaceUrl: replace,
        state: { frame },
        info: new ExactPath(path, true),
        onSameUrlNavigation: 'reload',
      });
    });
  }

  /** Goes back or forward among the app's own entries. Past them, it calls back instead. */
  go(delta: number, onLeaving: () => void): void {
    this.#inTurn(async () => {
      const index = this.#index + delta;
      if (index >= 0 && index <= this.#lastIndex) this.#location.historyGo(delta);
      else onLeaving();
    });
  }

  #inTurn(work: () => Promise<void>): void {
    const writes = this.#writes;
    writes.queue = writes.queue
      .then(() => (writes === this.#writes ? work() : undefined))
      .catch(console.error);
  }

  /** @returns Where the app must go, unless the navigation was its own. */
  #settle(): [FrameEntry, boolean] | undefined {
    const arrived = this.#arriving;
    const path = this.#pathInBar() === undefined ? undefined : (arrived?.path ?? this.#pathInBar());
    this.#arriving = undefined;
    if (path === undefined) return undefined;
    if (arrived) this.#rewrite(path);

    const { frame } = (this.#location.getState() ?? {}) as { frame?: StoredEntry };
    const index = frame?.index ?? this.#index + (path === this.#path ? 0 : 1);
    const isTraversal = this.#isBehind && index !== this.#index;
    const isNew = !this.#isBehind && index > this.#index;
    this.#lastIndex = isNew ? index : Math.max(index, this.#lastIndex);
    [this.#path, this.#index, this.#isBehind] = [path, index, false];
    if (arrived?.isTheApps) return undefined;
    this.#writes = { queue: Promise.resolve() };
    return [{ ...frame, path }, isTraversal];
  }

  #rewrite(path: string, more: object = {}): void {
    const state = { ...(this.#location.getState() as object), ...more };
    this.#location.replaceState(this.#basePath + path, '', state);
  }

  /** Undefined if the address is not this app's. */
  #pathInBar(): string | undefined {
    const [address, start] = [
      this.#strategy.path(true),
      this.#location.prepareExternalUrl(this.#basePath),
    ];
    const path = address.slice(start.length);
    return address.startsWith(start) && /^($|[/?#])/.test(path) ? path : undefined;
  }

  /** The address with nothing in it that means more to the router than to the app. */
  #plain(path: string): string {
    const escaped = path.replace(/^[^?#]*/, (segments) =>
      segments
        .replace(/\/+/g, '/')
        .replace(/[();]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`),
    );
    try {
      decodeURIComponent(escaped);
      return this.#basePath + escaped;
    } catch {
      return this.#basePath + escaped.replaceAll('%', '%25');
    }
  }
}
