import { inject, Service } from '@angular/core';
import type { AuthStatus } from '@lemonmart/auth';
import { BehaviorSubject, filter, firstValueFrom } from 'rxjs';
import type { Grant } from '../providers/identity-provider';
import type { Session } from './session';
import { SessionStore } from './session-store';
import { TabChannel } from './tab-channel';
import { TabLocks } from './tab-locks';

export interface SessionState {
  readonly status: AuthStatus;
  /** Still there while `expired`, to say whose screen this is. */
  readonly session: Session | null;
}

/** This tab's session, and the only place where it changes. */
@Service()
export class CurrentSession {
  readonly #store = inject(SessionStore);
  readonly #channel = inject(TabChannel);
  readonly #locks = inject(TabLocks);
  readonly #state = new BehaviorSubject<SessionState>({ status: 'restoring', session: null });

  readonly changes = this.#state.asObservable();

  get state(): SessionState {
    return this.#state.value;
  }

  /** The session, unless it has expired. */
  get live(): Session | null {
    return this.state.status === 'expired' ? null : this.state.session;
  }

  async whenRestored(): Promise<void> {
    await firstValueFrom(this.changes.pipe(filter(({ status }) => status !== 'restoring')));
  }

  finishRestoring(): void {
    const { status, session } = this.state;
    if (status !== 'restoring') return;
    this.#state.next({ status: session ? 'signed-in' : 'signed-out', session });
  }

  /** Stores a new sign-in and offers it to the tabs that share storage. It is not yet adopted. */
  create(grant: Grant): Session {
    const session: Session = {
      ...grant,
      id: crypto.randomUUID(),
      generation: 0,
      receivedAt: Date.now(),
      validityKey: this.#store.validityKey,
    };
    this.#store.write(session);
    if (this.#store.kind === 'shared')
      this.#channel.post({ type: 'signed-in', session: this.#store.encode(session) });
    return session;
  }

  /** Makes a session this tab's own. Resolves once other tabs can tell. */
  adopt(session: Session): Promise<void> {
    const status = this.state.status === 'restoring' ? 'restoring' : 'signed-in';
    this.#state.next({ status, session });
    return this.#locks.holdGenerationLock(session);
  }

  /** Stores and adopts the outcome of this tab's renewal, and passes it on. */
  async renewed(session: Session): Promise<void> {
    this.#store.write(session);
    this.share(session);
    await this.adopt(session);
  }

  /** Per-tab storage shares too, because a duplicated tab starts with a copy of the session. */
  share(session: Session): void {
    if (this.#store.kind !== 'memory')
      this.#channel.post({ type: 'renewed', session: this.#store.encode(session) });
  }

  /** The provider has ended the sign-in. A page that never showed it has no work to keep. */
  expire(): void {
    const { status, session } = this.state;
    if (!session || status === 'restoring') {
      this.clear();
      return;
    }
    this.#forget(session);
    const withoutTokens = { ...session, accessToken: undefined, refreshToken: undefined };
    this.#state.next({ status: 'expired', session: withoutTokens });
  }

  clear(): void {
    if (this.state.session) this.#forget(this.state.session);
    this.#state.next({ status: 'signed-out', session: null });
  }

  #forget(session: Session): void {
    this.#store.remove(session.id);
    void this.#locks.holdGenerationLock(null);
  }
}
