import { DestroyRef, inject, Service } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { AUTH_LOG } from '@lemonmart/auth';
import { fromEvent, merge } from 'rxjs';
import { CurrentSession } from './current-session';
import { Renewal } from './renewal';
import { msUntilDue } from './session';
import { SessionStore } from './session-store';

// Timers stand still while the machine sleeps, so a long one would fire hours late.
const LONGEST_WAIT_MS = 30_000;

/** One second, doubling up to thirty. `jitter`, from 0 to 1, keeps many browsers from retrying together. */
export function backOffMs(failures: number, jitter: number): number {
  return Math.min(1000 * 2 ** (failures - 1), LONGEST_WAIT_MS) * (1 + jitter / 4);
}

/** Renews ahead of time, so that requests seldom wait and a change of roles arrives unasked. */
@Service()
export class RenewalTimer {
  readonly #current = inject(CurrentSession);
  readonly #renewal = inject(Renewal);
  readonly #store = inject(SessionStore);
  readonly #log = inject(AUTH_LOG);
  readonly #destroyRef = inject(DestroyRef);
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;

  constructor() {
    merge(this.#current.changes, fromEvent(window, 'online'), fromEvent(window, 'focus'))
      .pipe(takeUntilDestroyed())
      .subscribe(() => {
        this.#failures = 0;
        this.#checkIn(0);
      });
    this.#renewal.failures.pipe(takeUntilDestroyed()).subscribe(() => {
      const wait = backOffMs(++this.#failures, Math.random());
      this.#log(`Retrying the renewal in ${Math.round(wait / 1000)} s.`);
      this.#checkIn(wait);
    });
    this.#destroyRef.onDestroy(() => clearTimeout(this.#timer));
  }

  #checkIn(ms: number): void {
    clearTimeout(this.#timer);
    if (!this.#destroyRef.destroyed) this.#timer = setTimeout(() => void this.#check(), ms);
  }

  async #check(): Promise<void> {
    const session = this.#current.live;
    if (!session) return;
    const wait = msUntilDue(session, Date.now());
    // A provider takes a rotated token again only for a short time, so that cannot wait its turn.
    const isUnanswered = this.#store.isRenewing(session);
    if (wait > 0 && !isUnanswered) {
      this.#checkIn(Math.min(wait, LONGEST_WAIT_MS));
      return;
    }
    try {
      await this.#renewal.renew(
        isUnanswered ? 'the last renewal got no answer' : 'the token is about to expire',
      );
      this.#checkIn(0);
    } catch {
      // `failures` has set the next try.
    }
  }
}
