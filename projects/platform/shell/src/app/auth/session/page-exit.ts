import { inject, Injector, Service } from '@angular/core';
import { Router } from '@angular/router';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { BrowserPage, type Destination } from '../browser-page';
import { withDeadline } from '../../config/deadline';
import { CurrentSession } from './current-session';
import { SessionStore } from './session-store';

const CLOSE_SCREEN_MS = 300;

/**
 * Clears the user from this page. It ends in a page load wherever one can be had, because nothing
 * less is sure to empty every remote's caches and services.
 */
@Service()
export class PageExit {
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #store = inject(SessionStore);
  // The router is asked for late: it needs guards, which need the session, which needs this.
  readonly #injector = inject(Injector);

  /** Forgets the user at once, and loads `destination` when it is known. */
  async leaveFor(destination: string | Promise<Destination>): Promise<void> {
    this.#page.closing.set(true);
    this.#current.clear();
    // An open screen could hold the page back with a "Leave site?" prompt.
    const closed = withDeadline(this.closeScreen(), CLOSE_SCREEN_MS, () => undefined);
    const [next, canLoad] = await Promise.all([destination, this.#page.canLoad(), closed]);
    // Even a provider that is up would send the browser back to an error page.
    if (!canLoad) return this.#page.showSignedOut();
    if (typeof next === 'string') {
      this.#page.replace(next);
      return;
    }
    this.#page.post(next.action, next.fields, () => {
      this.#store.tab.set('provider-down', 'yes');
      this.#page.replace(SIGNED_OUT_PATH);
    });
  }

  async closeScreen(): Promise<void> {
    const router = this.#injector.get(Router);
    await router.navigateByUrl(`/${SIGNED_OUT_PATH}`, { replaceUrl: true }).catch(() => false);
  }
}
