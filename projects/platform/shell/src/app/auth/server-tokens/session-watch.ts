import { inject, Injectable, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { exhaustMap, filter, fromEvent, interval, merge } from 'rxjs';
import { BrowserPage } from '../browser-page';
import { CurrentSession } from '../session/current-session';
import { Renewal } from '../session/renewal';

const CHECK_MS = 5000;

/** Notices that the sign-in has ended at the server, as a back-channel logout makes it. */
@Injectable()
export class SessionWatch {
  readonly #injector = inject(Injector);
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #renewal = inject(Renewal);

  constructor() {
    // A hidden tab hears from one that is in view, or asks as soon as it is shown.
    merge(interval(CHECK_MS), fromEvent(document, 'visibilitychange'), fromEvent(window, 'online'))
      .pipe(
        filter(() => !document.hidden && navigator.onLine),
        exhaustMap(() => this.check().catch(() => undefined)),
        takeUntilDestroyed(),
      )
      .subscribe();
  }

  async check(): Promise<void> {
    const { SessionApi } = await import(/* webpackChunkName: "server-tokens" */ './session-api');
    const [api, session] = [this.#injector.get(SessionApi), this.#current.live];
    if (!session) return api.resendSignOut();
    const held = await api.read();
    if (held?.user.id === session.user.id) return;
    if (this.#page.closing() || this.#current.live !== session) return;
    // A renewal that is refused ends the sign-in in every tab.
    await this.#renewal.renew('the server no longer has this sign-in');
  }
}
