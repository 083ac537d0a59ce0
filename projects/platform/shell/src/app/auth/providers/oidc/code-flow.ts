import type { SafeStorage } from '@lemonmart/ui';
import { OidcClient } from 'oidc-client-ts';
import {
  authorizeParamsFor,
  describeSignInError,
  type OidcSettings,
  type SignInRequest,
  WINDOW_STATE,
} from '#contracts/identity';
import { RefusedError } from '../auth-errors';
import type { SignInIntent } from '../identity-provider';
import type { Discovery } from './discovery';
import { checkCallbackIssuer, untrusted } from './response-checks';

const SIGN_IN_MAY_TAKE_SECONDS = 24 * 60 * 60;

/** A callback's code, with what its sign-in kept to redeem and to check it. */
export interface Authorization {
  readonly code: string;
  readonly codeVerifier: string;
  readonly nonce: string;
}

/** The code flow with PKCE. It is a chunk of its own, which a signed-in page never loads. */
export class CodeFlow {
  readonly #client: OidcClient;
  readonly #discovery: Discovery;
  readonly #settings: OidcSettings;

  constructor(settings: OidcSettings, discovery: Discovery, pending: SafeStorage) {
    this.#settings = settings;
    this.#discovery = discovery;
    this.#client = new OidcClient({
      authority: settings.issuer,
      metadata: discovery,
      client_id: settings.clientId,
      redirect_uri: settings.redirectUri,
      scope: settings.scope,
      resource: settings.resource,
      staleStateAgeInSeconds: SIGN_IN_MAY_TAKE_SECONDS,
      // Not its `WebStorageStateStore`, which throws where storage is blocked or full.
      stateStore: {
        get: async (state) => pending.get(state),
        getAllKeys: async () => pending.keys(),
        set: async (state, value) => void pending.set(state, value),
        remove: async (state) => {
          const value = pending.get(state);
          pending.remove(state);
          return value;
        },
      },
    });
  }

  async begin(intent: SignInIntent, request: SignInRequest): Promise<string> {
    const { url } = await this.#client.createSigninRequest({
      state: intent,
      nonce: crypto.randomUUID(),
      url_state: request.inWindow ? WINDOW_STATE : undefined,
      extraQueryParams: authorizeParamsFor(this.#settings, request),
    });
    return url;
  }

  /** Checks the callback's issuer and state. Each state is good once. */
  async readCallback(callbackUrl: string): Promise<Authorization> {
    checkCallbackIssuer(new URL(callbackUrl), this.#discovery);
    const { state, response } = await this.#client
      .readSigninResponseState(callbackUrl, true)
      .catch(() => {
        throw untrusted('its state belongs to no sign-in of this tab');
      });
    const { authority, client_id } = this.#client.settings;
    if (state.authority !== authority || state.client_id !== client_id) {
      throw untrusted('its sign-in began with another provider');
    }
    const { error, error_description: description } = response;
    if (error) throw new RefusedError(describeSignInError(error, description, state.scope));
    const { code_verifier: codeVerifier, nonce } = state;
    if (!response.code || !codeVerifier || !nonce) throw untrusted('it has no code');
    return { code: response.code, codeVerifier, nonce };
  }
}
