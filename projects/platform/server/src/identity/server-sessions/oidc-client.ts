import * as client from 'openid-client';
import {
  authorizeParamsFor,
  claimsOf,
  leavesRevokingToSignOutPage,
  oidcSettings,
  readTokens,
  refreshParamsFor,
  roleSourceOf,
  scopeToRequest,
  signOutPage,
  textClaim,
} from '#contracts/identity';
import type {
  Claims,
  ClaimSources,
  OidcConfig,
  OidcSettings,
  SignInRequest,
  SignOutPage,
} from '#contracts/identity';
import { askForJson } from '../outside/ask-provider.ts';
import { clientAuthentication } from '../outside/client-authentication.ts';
import type { ClientCredentials } from '../outside/client-authentication.ts';
import { discoveryOf, endpointIn } from '../outside/discovery.ts';
import type { CachedDocument } from '../outside/caches.ts';
import { ProviderUnavailable } from '../outside/token-verifier.ts';
import { PUBLIC_KEY_ALGORITHMS } from '../outside/verify-jwt.ts';
import { explainClientError, SignInRefused } from './client-errors.ts';
import type { HeldTokens } from './held-tokens.ts';

/** Generous, because giving up on a refresh that did arrive loses the rotated token. */
export const REFRESH_TIMEOUT_SECONDS = 20;
const TIMEOUT_SECONDS = 5;

/** What a sign-in keeps, to redeem its code and to check the answer. */
export interface Checks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
  readonly maxAge?: number | undefined;
}

/** How to reach a provider that is not reached over the network. */
export interface Transport {
  readonly discovery: CachedDocument<Claims>;
  readonly fetch: client.CustomFetch;
}

/** The server as the provider's client. It rejects with SignInRefused or ProviderUnavailable. */
export class OidcClient {
  readonly settings: OidcSettings;
  readonly discovery: CachedDocument<Claims>;
  readonly #config: OidcConfig;
  readonly #credentials: ClientCredentials;
  readonly #transport: Transport | undefined;
  readonly #sources: ClaimSources;

  constructor(
    config: OidcConfig,
    publicUrl: string,
    credentials: ClientCredentials,
    transport?: Transport,
  ) {
    this.settings = oidcSettings(config, `${publicUrl}/`);
    this.discovery = transport?.discovery ?? discoveryOf(this.settings);
    this.#config = config;
    this.#credentials = credentials;
    this.#transport = transport;
    this.#sources = {
      roles: roleSourceOf(config),
      subjectClaim: this.settings.subjectClaim,
      userinfo: (token, subject) =>
        this.#call('userinfo', (provider) => client.fetchUserInfo(provider, token, subject)).catch(
          () => undefined,
        ),
      unusable: (reason) => new ProviderUnavailable(reason),
    };
  }

  async signInUrl(request: SignInRequest, { state, nonce, verifier }: Checks): Promise<string> {
    const { redirectUri, resource } = this.settings;
    const [{ scopes_supported }] = await Promise.all([this.discovery.get(), this.#checkIsUp()]);
    const params = {
      ...authorizeParamsFor(this.settings, request),
      ...(resource && { resource }),
      redirect_uri: redirectUri,
      scope: scopeToRequest(this.#config, scopes_supported),
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    };
    return this.#call(
      'authorization',
      async (provider) => client.buildAuthorizationUrl(provider, params).href,
    );
  }

  /** @param query What the provider sent the browser back with. */
  async redeem(query: string, { state, nonce, verifier, maxAge }: Checks): Promise<HeldTokens> {
    const { redirectUri, resource } = this.settings;
    const answer = await this.#call('token', (provider) =>
      client.authorizationCodeGrant(
        provider,
        new URL(query, redirectUri),
        { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier, maxAge },
        resource ? { resource } : {},
      ),
    );
    return this.#read(answer);
  }

  async refresh(before: HeldTokens): Promise<HeldTokens> {
    const { refreshToken } = before;
    if (!refreshToken) throw new SignInRefused('The provider gave no refresh token.');
    const answer = await this.#call('token', (provider) =>
      client.refreshTokenGrant(provider, refreshToken, refreshParamsFor(this.settings)),
    );
    if ((answer.claims()?.sub ?? before.user.id) !== before.user.id) {
      throw new SignInRefused("The provider's new ID token is about another user.");
    }
    return this.#read(answer, before);
  }

  async revoke({ refreshToken }: HeldTokens): Promise<void> {
    const document = await this.discovery.get();
    if (!refreshToken || !document['revocation_endpoint']) return;
    await this.#call('revocation', (provider) =>
      client.tokenRevocation(provider, refreshToken, { token_type_hint: 'refresh_token' }),
    );
  }

  /** Revokes the tokens, and gives the page that ends the provider's own session, if it has one. */
  async signOut(
    tokens: HeldTokens | undefined,
    needsIdToken: boolean,
  ): Promise<SignOutPage | undefined> {
    const endpoints = endpointsIn(await this.discovery.get());
    const revokes = tokens && !leavesRevokingToSignOutPage(this.settings, endpoints);
    // Its session must end even if revoking fails.
    await Promise.all([this.#checkIsUp(), revokes && this.revoke(tokens).catch(() => undefined)]);
    if (needsIdToken && !tokens) return undefined;
    return signOutPage(this.settings, endpoints, {
      idToken: needsIdToken ? tokens?.idToken : undefined,
      sid: textClaim(claimsOf(tokens?.idToken), 'sid'),
    });
  }

  async #read(answer: Claims, before?: HeldTokens): Promise<HeldTokens> {
    const receivedAt = Date.now();
    const tokens = await readTokens(answer, this.#sources, before);
    return { ...tokens, expiresAt: receivedAt + tokens.lifetimeSeconds * 1000 };
  }

  /** Asking afresh shows that the provider is up, before the browser is sent to a dead page. */
  async #checkIsUp(): Promise<void> {
    if (!this.#transport) await askForJson(this.settings.discoveryUrl);
  }

  async #call<T>(
    endpoint: string,
    ask: (provider: client.Configuration) => Promise<T>,
  ): Promise<T> {
    try {
      const document = await this.discovery.get();
      if (!this.#transport) endpointIn(document, `${endpoint}_endpoint`);
      const { clientId } = this.settings;
      const authenticate = clientAuthentication(document, clientId, this.#credentials);
      const provider = new client.Configuration(
        // Not every provider that signs its userinfo says so.
        {
          userinfo_signing_alg_values_supported: PUBLIC_KEY_ALGORITHMS,
          ...(document as client.ServerMetadata),
        },
        clientId,
        undefined,
        (_provider, _client, body, headers) => authenticate(body, headers),
      );
      provider.timeout = endpoint === 'token' ? REFRESH_TIMEOUT_SECONDS : TIMEOUT_SECONDS;
      if (this.#transport) provider[client.customFetch] = this.#transport.fetch;
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- only loopback got past `endpointIn`
      client.allowInsecureRequests(provider);
      return await ask(provider);
    } catch (error) {
      throw await explainClientError(error, this.settings.scope);
    }
  }
}

function endpointsIn(document: Claims): Parameters<typeof signOutPage>[1] {
  const name = 'end_session_endpoint';
  return {
    authorization_endpoint: endpointIn(document, 'authorization_endpoint'),
    end_session_endpoint: document[name] ? endpointIn(document, name) : undefined,
  };
}
