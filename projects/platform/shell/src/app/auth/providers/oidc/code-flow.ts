import { ErrorResponse, OidcClient, type SigninResponse, type StateStore } from 'oidc-client-ts';
import type { OidcSettings } from '#contracts/identity';
import { RefusedError, UnavailableError } from '../auth-errors';
import { TIMEOUT_SECONDS } from '../call-provider';
import { type RedirectOptions, type SignInIntent, WINDOW_STATE } from '../identity-provider';
import type { Discovery } from './discovery';
import { checkCallbackIssuer, untrusted } from './response-checks';

const SIGN_IN_MAY_TAKE_SECONDS = 24 * 60 * 60;

/** The code flow with PKCE. It is a chunk of its own, which a signed-in page never loads. */
export class CodeFlow {
  readonly #client: OidcClient;
  readonly #discovery: Discovery;

  constructor(settings: OidcSettings, discovery: Discovery, stateStore: StateStore) {
    const { resource } = settings;
    this.#discovery = discovery;
    this.#client = new OidcClient({
      authority: settings.issuer,
      metadata: discovery,
      client_id: settings.clientId,
      redirect_uri: settings.redirectUri,
      scope: settings.scope,
      resource,
      extraQueryParams: settings.authorizeParams,
      // The library sends `resource` with the authorization request only.
      extraTokenParams: { resource },
      requestTimeoutInSeconds: TIMEOUT_SECONDS,
      staleStateAgeInSeconds: SIGN_IN_MAY_TAKE_SECONDS,
      stateStore,
    });
  }

  async begin(intent: SignInIntent, { inWindow, forceLogin }: RedirectOptions): Promise<string> {
    const { prompt, ...extraQueryParams } = this.#client.settings.extraQueryParams;
    const request = await this.#client.createSigninRequest({
      state: intent,
      nonce: crypto.randomUUID(),
      url_state: inWindow ? WINDOW_STATE : undefined,
      prompt: forceLogin ? 'login' : prompt?.toString(),
      extraQueryParams,
    });
    return request.url;
  }

  /** Checks the callback's issuer and state, exchanges its code, and checks the nonce. */
  async complete(callbackUrl: string): Promise<SigninResponse> {
    checkCallbackIssuer(new URL(callbackUrl), this.#discovery);
    try {
      return await this.#client.processSigninResponse(callbackUrl);
    } catch (error) {
      throw explain(error);
    }
  }
}

function explain(error: unknown): Error {
  if (error instanceof ErrorResponse) {
    const reason = error.error_description ? `${error.error_description} ` : '';
    return new RefusedError(`The provider did not sign you in: ${reason}(${error.error ?? ''}).`);
  }
  const message = error instanceof Error ? error.message : '';
  if (message.includes('nonce')) return untrusted('its nonce belongs to another sign-in');
  if (/token specified|subject claim/.test(message)) return untrusted('it has no valid ID token');
  return new UnavailableError();
}
