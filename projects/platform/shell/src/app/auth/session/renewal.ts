import { inject, Service } from '@angular/core';
import { withDeadline } from '../deadline';
import { RefusedError, UnavailableError } from '../providers/auth-errors';
import { ProviderLoader } from '../providers/provider-loader';
import { CurrentSession } from './current-session';
import { isUsable, type Session } from './session';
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
  #running: Promise<void> | undefined;
  #failedAt = -Infinity;

  /**
   * A token that is good now, or `null` if there is no sign-in.
   * @throws UnavailableError
   */
  async token(): Promise<string | null> {
    await this.#current.whenRestored();
    const session = this.#current.live;
    if (!session) return null;
    return isUsable(session, Date.now()) ? session.accessToken : this.replace(session.accessToken);
  }

  /**
   * A token in place of one that is no good, or `null` if the sign-in has ended.
   * @throws UnavailableError
   */
  async replace(spent: string): Promise<string | null> {
    if (this.#current.live?.accessToken === spent) {
      // A busy screen must not turn the provider's outage into a flood.
      if (performance.now() - this.#failedAt < PAUSE_AFTER_FAILURE_MS) throw new UnavailableError();
      await withDeadline(this.renew(), REQUESTS_WAIT_MS, () => {
        throw new UnavailableError();
      });
    }
    return this.#current.live?.accessToken ?? null;
  }

  /** Resolves when the session is renewed or has ended. Rejects when it could not be told which. */
  renew(): Promise<void> {
    const session = this.#current.live;
    if (!session) return Promise.resolve();
    return (this.#running ??= this.#locks
      .exclusive(`renew ${session.id}`, () => this.#renewUnderLock(session))
      .catch((error: unknown) => {
        this.#failedAt = performance.now();
        throw error instanceof UnavailableError ? error : new UnavailableError();
      })
      .finally(() => (this.#running = undefined)));
  }

  async #renewUnderLock(session: Session): Promise<void> {
    const provider = await this.#providers.load();
    // Another tab may have rotated the token while this one waited for the lock.
    const outdated = await this.#locks.isOutdated(session);
    if (!this.#isStillCurrent(session)) return;
    if (outdated) return this.#sync.replaceOutdated(session);
    if (!session.renewable) {
      this.#expire(session);
      return;
    }

    const askedAt = Date.now();
    const grant = await provider.renew(session).catch((error: unknown) => {
      if (error instanceof RefusedError) return null;
      throw error;
    });
    if (!this.#isStillCurrent(session)) {
      // A sign-out overtook this renewal, and knew nothing of its new token.
      if (grant && !this.#current.live) void provider.revoke(grant).catch(() => undefined);
    } else if (grant) {
      const generation = session.generation + 1;
      await this.#current.renewed({ ...session, ...grant, generation, receivedAt: askedAt });
    } else {
      this.#expire(session);
    }
  }

  #isStillCurrent(session: Session): boolean {
    this.#sync.syncFromStorage();
    return this.#current.live === session;
  }

  #expire({ id }: Session): void {
    this.#current.expire();
    this.#channel.post({ type: 'expired', id });
  }
}
