import { inject, Service } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
import { OTHER_USER, type SessionView, type SignInRequest } from '#contracts/identity';
import { BrowserPage } from '../browser-page';
import { OtherUserError, RefusedError, UnavailableError } from '../providers/auth-errors';
import {
  type Grant,
  type RedirectProvider,
  type SignInIntent,
  stateOf,
} from '../providers/identity-provider';
import { SessionApi } from './session-api';

/** `"storage": "server"`: the server signs in at the provider, and gives this page a handle. */
@Service()
export class ServerProvider implements RedirectProvider {
  readonly kind = 'redirect';

  readonly #api = inject(SessionApi);
  /** What each sign-in that this tab has begun is for, by its state. */
  readonly #intents = new SafeStorage('tab', `${inject(BrowserPage).namespace}:pending`);

  async signInUrl(intent: SignInIntent, request: SignInRequest): Promise<string> {
    const url = await this.#api.beginSignIn(request);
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

  async renew({ sessionHandle = '' }: Grant): Promise<Grant> {
    return grantFrom(await this.#api.renew(sessionHandle), 'The server no longer has it.');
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
}

function grantFrom(session: SessionView | undefined, otherwise: string): Grant {
  if (!session) throw new RefusedError(otherwise);
  const { handle, ...grant } = session;
  return { ...grant, sessionHandle: handle };
}
