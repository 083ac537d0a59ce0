import type { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { DestroyRef, inject, Service } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
import { OTHER_USER, type SessionView, type SignInRequest, textClaim } from '#contracts/identity';
import { AUTH_SETTINGS } from '../auth-settings';
import { BrowserPage } from '../browser-page';
import { CurrentSession } from '../session/current-session';
import { OtherUserError, RefusedError, UnavailableError } from '../providers/auth-errors';
import type {
  Grant,
  RedirectProvider,
  SignInIntent,
  TokenHolder,
} from '../providers/identity-provider';
import { SessionApi } from './session-api';
import { SessionWatch } from './session-watch';
import { isProxied, throughServer, webSocketThroughServer } from './through-server';

const READS = ['GET', 'HEAD', 'OPTIONS'];

/**
 * `"storage": "server"`: the server signs in at the provider, and keeps the tokens. A grant's
 * `accessToken` is then the session's handle, so tabs, renewal and offline work as with a token.
 */
@Service()
export class ServerProvider implements RedirectProvider, TokenHolder {
  readonly kind = 'redirect';

  readonly #api = inject(SessionApi);
  readonly #watch = inject(SessionWatch);
  readonly #baseUrl = inject(BrowserPage).baseUrl;
  /** What each sign-in that this tab has begun is for, by its state. */
  readonly #intents = new SafeStorage('tab', `${inject(BrowserPage).namespace}:pending`);

  constructor() {
    const [native, current] = [WebSocket, inject(CurrentSession)];
    const { apiUrls } = inject(AUTH_SETTINGS);
    window.WebSocket = webSocketThroughServer(
      apiUrls,
      this.#baseUrl,
      () => current.live?.accessToken,
    );
    inject(DestroyRef).onDestroy(() => (window.WebSocket = native));
  }

  async signInUrl(intent: SignInIntent, options: SignInRequest): Promise<string> {
    const { inWindow, forceLogin, maxAge, acrValues } = options;
    const url = await this.#api.beginSignIn({ inWindow, forceLogin, maxAge, acrValues });
    this.#intents.set(stateOf(url), JSON.stringify(intent));
    return url;
  }

  intentOf(callbackUrl: string): SignInIntent | undefined {
    return this.#intents.getJson(stateOf(callbackUrl)) as SignInIntent | undefined;
  }

  async complete(callbackUrl: string): Promise<Grant> {
    this.#intents.remove(stateOf(callbackUrl));
    const problem = new URL(callbackUrl).searchParams.get('problem');
    if (problem === OTHER_USER) throw new OtherUserError('Someone else signed in.');
    if (problem) throw new RefusedError(problem);
    return grantFrom(
      await this.#api.read(),
      'This browser did not keep the cookie of its sign-in.',
    );
  }

  async renew({ accessToken }: Grant): Promise<Grant> {
    return grantFrom(await this.#api.renew(accessToken), 'The server no longer has it.');
  }

  /** The server revokes as it signs out. */
  async revoke(): Promise<void> {
    return undefined;
  }

  async signOutPage(): Promise<string> {
    const { next, providerDown } = await this.#api.signOut();
    if (providerDown) throw new UnavailableError();
    return next;
  }

  checkSession(): Promise<void> {
    return this.#watch.check();
  }

  authorize(request: HttpRequest<unknown>, handle: string): HttpRequest<unknown> {
    return throughServer(request, handle, this.#baseUrl);
  }

  hasPassedOnWrite({ method, url }: HttpRequest<unknown>, { error }: HttpErrorResponse): boolean {
    const isOwnRefusal = textClaim(error, 'code') === 'session-ended';
    return !READS.includes(method) && isProxied(url, this.#baseUrl) && !isOwnRefusal;
  }
}

function grantFrom(session: SessionView | undefined, otherwise: string): Grant {
  if (!session) throw new RefusedError(otherwise);
  const { handle, ...grant } = session;
  return { ...grant, accessToken: handle };
}

function stateOf(url: string): string {
  return new URL(url).searchParams.get('state') ?? '';
}
