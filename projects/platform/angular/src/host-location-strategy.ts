import { type LocationChangeListener, LocationStrategy } from '@angular/common';
import { ErrorHandler, inject, Injector, NgZone } from '@angular/core';
import type { HostLocation } from '@lemonmart/host';
import { HOST } from './host';

/** `/12?tab=files` in the app is `/notes/12?tab=files` in the shell. */
export function shellUrlOf(basePath: string, appUrl: string): string {
  const below = appUrl.replace(/^\//, '');
  return /^([?#]|$)/.test(below) ? basePath + below : `${basePath}/${below}`;
}

/** Gives the app's router the part of the shell's URL below `basePath`, and no hand in the history. */
export class HostLocationStrategy extends LocationStrategy {
  /** Set while the shell is on its way elsewhere, which a write of the open URL would cancel. */
  leaving = false;

  readonly #host = inject(HOST);
  readonly #zone = inject(NgZone);
  readonly #injector = inject(Injector);
  // The router reads these right after it writes them, and the shell takes a moment.
  #url = '';
  #state: unknown;
  #writes: Promise<unknown> = Promise.resolve();
  #pending = 0;
  readonly #listeners: LocationChangeListener[] = [];

  constructor() {
    super();
    this.#take(this.#host.location());
    this.#host.onLocationChange((location) => {
      // The router knows of its own writes, and not of the app's calls of `host.navigate`.
      if (location.trigger === 'app' && this.#pending > 0) return;
      this.#take(location);
      const event = { type: 'popstate', state: location.state };
      this.#zone.run(() => this.#listeners.forEach((listener) => void listener(event)));
    });
  }

  /** Resolves once the shell shows the last URL that the app wrote. */
  get settled(): Promise<unknown> {
    return this.#writes;
  }

  override path(includeHash = false): string {
    return includeHash ? this.#url : this.#url.replace(/#.*/, '');
  }

  override getState(): unknown {
    return this.#state;
  }

  override getBaseHref(): string {
    return '';
  }

  override prepareExternalUrl(internal: string): string {
    return this.#host.href(this.#shellUrl(internal));
  }

  override pushState(state: unknown, _title: string, path: string, query: string): void {
    this.#write(withQuery(path, query), state, false);
  }

  override replaceState(state: unknown, _title: string, path: string, query: string): void {
    const url = withQuery(path, query);
    const isSameUrl = this.#shellUrl(url) === this.#shellUrl(this.#url);
    if (isSameUrl && (this.leaving || (isRouters(state) && isRouters(this.#state)))) return;
    this.#write(url, state, true);
  }

  override back(): void {
    this.historyGo(-1);
  }

  override forward(): void {
    this.historyGo(1);
  }

  override historyGo(steps = 0): void {
    history.go(steps);
  }

  override onPopState(listener: LocationChangeListener): void {
    this.#listeners.push(listener);
  }

  #take({ url, state }: HostLocation): void {
    this.#url = url.slice(this.#host.basePath.length).replace(/^\/?/, '/');
    this.#state = state;
  }

  #shellUrl(url: string): string {
    return shellUrlOf(this.#host.basePath, url);
  }

  /** One after another, as the shell's router would drop a write that the next one overtook. */
  #write(url: string, state: unknown, replace: boolean): void {
    [this.#url, this.#state] = [url, state];
    this.#pending++;
    this.#writes = this.#zone.runOutsideAngular(() =>
      this.#writes
        .then(() => this.#host.navigate(this.#shellUrl(url), { replace, state }))
        .catch((error: unknown) => this.#injector.get(ErrorHandler).handleError(error))
        .finally(() => this.#pending--),
    );
  }
}

function withQuery(path: string, query: string): string {
  return query === '' ? path : `${path}?${query.replace(/^\?/, '')}`;
}

/** Whether a state holds nothing but the number that the router gives each navigation. */
function isRouters(state: unknown): boolean {
  return Object.keys(state ?? {}).every((key) => key === 'navigationId');
}
