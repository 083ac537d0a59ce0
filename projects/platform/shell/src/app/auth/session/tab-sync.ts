import { inject, Service } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { AUTH_LOG } from '@lemonmart/auth';
import { filter, firstValueFrom, fromEvent, merge, timeout } from 'rxjs';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { BrowserPage } from '../browser-page';
import { CurrentSession } from './current-session';
import { PageExit } from './page-exit';
import type { Session } from './session';
import { SessionStore } from './session-store';
import { TabChannel, type TabMessage } from './tab-channel';

const ANSWER_MS = 3000;

/** Follows what the other tabs do to the sign-in. */
@Service()
export class TabSync {
  readonly #page = inject(BrowserPage);
  readonly #current = inject(CurrentSession);
  readonly #store = inject(SessionStore);
  readonly #channel = inject(TabChannel);
  readonly #pageExit = inject(PageExit);
  readonly #log = inject(AUTH_LOG);

  constructor() {
    this.#channel.messages
      .pipe(takeUntilDestroyed())
      .subscribe((message) => this.#onMessage(message));
    // A page that was frozen, or kept for the Back button, has missed its messages.
    merge(fromEvent(window, 'pageshow'), fromEvent(document, 'visibilitychange'))
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.syncFromStorage());
  }

  /** Brings this tab in line with what is stored. */
  syncFromStorage(): void {
    if (this.#page.closing()) return;
    const { session } = this.#current.state;
    if (session && session.validityKey !== this.#store.validityKey) {
      this.#signedOut();
      return;
    }
    const stored = this.#store.read();
    if (stored) this.adoptIfNewer(stored);
  }

  /** Takes a session if it is newer than ours. Another user's session reloads the page. */
  adoptIfNewer(session: Session): void {
    if (this.#page.closing()) return;
    const mine = this.#current.state.session;
    if (mine && mine.user.id !== session.user.id) {
      this.#log('Reloading, because someone else has signed in.');
      void this.#pageExit.leaveFor('.');
    } else if (mine?.id !== session.id || mine.generation < session.generation) {
      if (mine?.id === session.id) this.#log('Took the token that another tab renewed.');
      void this.#current.adopt(session);
    }
  }

  /** Asks the tab that has renewed a session for the outcome. Rejects if none answers. */
  async replaceOutdated(session: Session): Promise<void> {
    this.#channel.post({ type: 'outdated', id: session.id });
    await firstValueFrom(
      this.#current.changes.pipe(
        filter((state) => state.session !== session),
        timeout(ANSWER_MS),
      ),
    );
  }

  #onMessage(message: TabMessage): void {
    const mine = this.#current.live;
    const theirs = 'session' in message ? this.#store.decode(message.session) : null;
    switch (message.type) {
      case 'signed-in':
        if (theirs) this.adoptIfNewer(theirs);
        break;
      case 'renewed':
        if (!theirs || theirs.id !== mine?.id || theirs.generation <= mine.generation) break;
        if (this.#store.kind === 'tab') this.#store.write(theirs);
        this.adoptIfNewer(theirs);
        break;
      case 'outdated':
        if (message.id === mine?.id) this.#current.share(mine);
        break;
      case 'expired':
        if (message.id !== mine?.id) break;
        this.#log('The sign-in has ended, as another tab has found.');
        this.#current.expire();
        break;
      case 'signed-out':
        if (this.#current.state.session) this.#signedOut();
        break;
    }
  }

  #signedOut(): void {
    this.#log('Signing out, because another tab has.');
    this.#store.clearTab();
    void this.#pageExit.leaveFor(SIGNED_OUT_PATH);
  }
}
