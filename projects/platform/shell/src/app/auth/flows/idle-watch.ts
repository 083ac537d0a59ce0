import { inject, Service, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, fromEvent, interval, merge } from 'rxjs';
import { AUTH_SETTINGS } from '../auth-settings';
import { CurrentSession } from '../session/current-session';
import { SessionStore } from '../session/session-store';
import { TabLocks } from '../session/tab-locks';
import { TabSync } from '../session/tab-sync';
import { SignOutFlow } from './sign-out-flow';

const ACTIVITY = ['click', 'keydown', 'wheel', 'touchmove', 'pointermove'];
const TICK_MS = 500;

/** Signs out when no tab has been used for a while. The time of the last use is in shared storage. */
@Service()
export class IdleWatch {
  readonly #limits = inject(AUTH_SETTINGS).auth.idleSignOut;
  readonly #current = inject(CurrentSession);
  readonly #storage = inject(SessionStore).browser;
  readonly #locks = inject(TabLocks);
  readonly #sync = inject(TabSync);
  readonly #signOut = inject(SignOutFlow);
  readonly #warning = signal<number | null>(null);
  #timedOut = false;

  /** The seconds left, while it is time to warn. */
  readonly warning = this.#warning.asReadonly();

  constructor() {
    if (!this.#limits) return;
    merge(...ACTIVITY.map((type) => fromEvent(document, type, { capture: true, passive: true })))
      .pipe(
        // Otherwise the warning would vanish from under a pointer on its way to the button.
        filter(({ type }) => type !== 'pointermove' || this.warning() === null),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.stay());
    merge(interval(TICK_MS), this.#current.changes)
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.#check());
  }

  /** Counts as activity, unless it comes too late, as the key that wakes a machine does. */
  stay(): void {
    if (this.#idleMs() < TICK_MS) return;
    this.#check();
    if (this.#timedOut) return;
    this.#storage.set('active-at', String(Date.now()));
    this.#warning.set(null);
  }

  #idleMs(): number {
    const idle = Date.now() - Number(this.#storage.get('active-at') ?? NaN);
    if (idle >= 0) return idle;
    // Nothing was stored, or the clock has been set back.
    this.#storage.set('active-at', String(Date.now()));
    return 0;
  }

  #check(): void {
    if (!this.#limits || !this.#current.state.session) {
      this.#warning.set(null);
      return;
    }
    const left = Math.ceil(this.#limits.afterSeconds - this.#idleMs() / 1000);
    this.#warning.set(left > 0 && left <= this.#limits.warnSeconds ? left : null);
    if (left > 0 || this.#timedOut) return;
    this.#timedOut = true;
    // Every tab gets here at once. One goes to the provider, and the others follow it.
    void this.#locks.exclusive('idle', async () => {
      this.#sync.syncFromStorage();
      await this.#signOut.signOut('idle');
    });
  }
}
