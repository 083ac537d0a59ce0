import { inject, Service } from '@angular/core';
import {
  type Claims,
  SESSION_HEADER,
  SESSION_PATH,
  type SessionView,
  type SignInRequest,
  type SignOutAnswer,
  textClaim,
} from '#contracts/identity';
import { SessionStore } from '../session/session-store';
import { TabLocks } from '../session/tab-locks';
import { UnavailableError } from '../providers/auth-errors';
import { callProvider } from '../providers/call-provider';

const UNSENT_SIGN_OUT = 'unsent-sign-out';
const RESEND_MS = 5000;

/** The server's session endpoints. Each rejects with UnavailableError when it gets no answer. */
@Service()
export class SessionApi {
  readonly #marks = inject(SessionStore).browser;
  readonly #locks = inject(TabLocks);

  /** The cookie's session, if there is one. */
  read(): Promise<SessionView | undefined> {
    return this.#session('', { method: 'GET' });
  }

  renew(handle: string): Promise<SessionView | undefined> {
    return this.#session('/renew', { headers: { [SESSION_HEADER]: handle } });
  }

  /** Resolves to the provider's page. */
  async beginSignIn(request: SignInRequest): Promise<string> {
    await this.resendSignOut();
    const init = { headers: { 'content-type': 'application/json' }, body: JSON.stringify(request) };
    const answer = await this.#inTurn(() => this.#call('/sign-in', init));
    return String(answer?.['url']);
  }

  signOut(): Promise<SignOutAnswer> {
    const signingOut = this.#inTurn(() => this.#signOut());
    signingOut.catch(() => this.#resendLater());
    return signingOut;
  }

  /** Only the server can take its cookie away, so a sign-out that it missed is sent again. */
  async resendSignOut(): Promise<void> {
    const isUnsent = (): boolean => this.#marks.get(UNSENT_SIGN_OUT) !== null;
    if (isUnsent()) await this.#inTurn(async () => isUnsent() && this.#signOut());
  }

  /** It outlives the app, which is destroyed when a sign-out finds the server gone. */
  #resendLater(): void {
    setTimeout(() => void this.resendSignOut().catch(() => this.#resendLater()), RESEND_MS);
  }

  async #signOut(): Promise<SignOutAnswer> {
    this.#marks.set(UNSENT_SIGN_OUT, 'yes');
    const answer = await this.#call('/sign-out', { keepalive: true });
    this.#marks.remove(UNSENT_SIGN_OUT);
    return answer as Claims & SignOutAnswer;
  }

  /** Tabs share the cookies, and answers that cross would overwrite each other's. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#locks.exclusive('cookies', work);
  }

  async #session(path: string, init: Init): Promise<SessionView | undefined> {
    return (await this.#call(path, init)) as SessionView | undefined;
  }

  async #call(path: string, init: Init): Promise<Claims | undefined> {
    const { ok, status, body } = await callProvider(SESSION_PATH + path, {
      method: 'POST',
      ...init,
      headers: { [SESSION_HEADER]: 'none', ...init.headers },
    });
    if (status === 204) return undefined;
    // A captive portal answers 200 too, with a page.
    if (ok && Object.keys(body).length > 0) return body;
    throw new UnavailableError(textClaim(body, 'detail') ?? `It answered with status ${status}.`);
  }
}

type Init = Omit<RequestInit, 'headers'> & { headers?: Record<string, string> };
