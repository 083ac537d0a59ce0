import { inject, Service } from '@angular/core';
import { AUTH_LOG } from '@lemonmart/auth';
import { Subject } from 'rxjs';
import { withDeadline } from '../../config/deadline';
import { RefusedError, UnavailableError } from '../providers/auth-errors';
import { ProviderLoader } from '../providers/provider-loader';
import { CurrentSession } from './current-session';
import { isUsable, type Session } from './session';
import { SessionStore } from './session-store';
import { TabChannel } from './tab-channel';
import { TabLocks } from './tab-locks';
import { TabSync } from './tab-sync';

const REQUESTS_WAIT_MS = 10_000;
const PAUSE_AFTER_FAILURE_MS = 1000;

/** The one path by which a token is renewed: once at a time, in this tab and across tabs. */
@Service()
export class Renewal {
  readonly #current = inject(CurrentSession);
  readonly #providers = inject(ProviderLoader);
  readonly #channel = inject(TabChannel);
  readonly #locks = inject(TabLocks);
  readonly #sync = inject(TabSync);
  readonly #store = inject(SessionStore);
  readonly #log = inject(AUTH_LOG);
  readonly #failures = new Subject<void>();
  #running: Promise<void> | undefined;
  #failedAt = -Infinity;

  /** Emits when a renewal got no usable answer, whoever began it. */
  readonly failures = this.#failures.asObservable();

  /**
   * The session, good for a request that leaves now, or `null` if there is no sign-in.
   * @throws UnavailableError
   */
  async usableSession(): Promise<Session | null> {
    await this.#current.whenRestored();
    const session = this.#current.live;
    if (!session || isUsable(session, Date.now())) return session;
    return this.replace(session, 'the token has expired');
  }

  /**
   * A newer session in place of one whose token is no good, or `null` if the sign-in has ended.
   * @throws UnavailableError
   */
  async replace(spent: Session, reason = 'the API answered 401'): Promise<Session | null> {
    if (this.#current.live === spent) {
      // A busy screen must not turn the provider's outage into a flood.
      if (performance.now() - this.#failedAt < PAUSE_AFTER_FAILURE_MS) throw new UnavailableError();
      await withDeadline(this.renew(reason), REQUESTS_WAIT_MS, () => {
        throw new UnavailableError();
      });
    }
    return this.#current.live;
  }

  /** Resolves when the session is renewed or has ended. Rejects when it could not be told which. */
  renew(reason = 'a screen asked for it'): Promise<void> {
    const session = this.#current.live;
    if (!session) return Promise.resolve();
    return (this.#running ??= this.#locks
      .exclusive(`renew ${session.id}`, () => this.#renewUnderLock(session, reason))
      .catch((error: unknown) => {
        this.#failedAt = performance.now();
        const failure = error instanceof UnavailableError ? error : new UnavailableError();
        this.#log(`Renewal failed, and the sign-in is kept. ${failure.message}`);
        this.#failures.next();
        throw failure;
      })
      .finally(() => (this.#running = undefined)));
  }

  async #renewUnderLock(session: Session, reason: string): Promise<void> {
    const provider = await this.#providers.load();
    // Another tab may have rotated the token while this one waited for the lock.
    const outdated = await this.#locks.isOutdated(session);
    if (!this.#isStillCurrent(session)) return;
    if (outdated) return this.#sync.replaceOutdated(session);
    if (!session.renewable) {
      this.#expire(session, 'The provider gave no refresh token.');
      return;
    }

    this.#log(`Renewing, because ${reason}.`);
    this.#store.markRenewing(session);
    const askedAt = Date.now();
    const outcome = await provider.renew(session).catch((error: unknown) => {
      if (error instanceof RefusedError) return error;
      throw error;
    });
    if (outcome instanceof RefusedError) {
      if (this.#isStillCurrent(session)) this.#expire(session, outcome.message);
    } else if (this.#isStillCurrent(session)) {
      const generation = session.generation + 1;
      await this.#current.renewed({ ...session, ...outcome, generation, receivedAt: askedAt });
      this.#log(`Renewed. The token lasts ${outcome.lifetimeSeconds} s.`);
    } else if (!this.#current.live) {
      // A sign-out overtook this renewal, and knew nothing of its new token.
      void provider.revoke(outcome).catch(() => undefined);
    }
  }

  #isStillCurrent(session: Session): boolean {
    this.#sync.syncFromStorage();
    return this.#current.live === session;
  }

  #expire({ id }: Session, reason: string): void {
    this.#log(`The sign-in has ended. ${reason}`);
    this.#current.expire();
    this.#channel.post({ type: 'expired', id });
  }
}
