import { SafeStorage } from '@lemonmart/ui';
import {
  type Claims,
  claimsOf,
  classifyTokenError,
  describeSignInError,
  leavesRevokingToSignOutPage,
  type OidcConfig,
  type OidcSettings,
  oidcSettings,
  parseClaims,
  readTokens,
  refreshParamsFor,
  roleSourceOf,
  scopeToRequest,
  type SignInRequest,
  signOutPage,
  textClaim,
} from '#contracts/identity';
import type { BrowserPage, Destination } from '../../browser-page';
import { RefusedError, UnavailableError } from '../auth-errors';
import { callProvider, formPost, type ProviderResponse } from '../call-provider';
import {
  type Grant,
  type RedirectProvider,
  type SignInIntent,
  stateOf,
} from '../identity-provider';
import type { CodeFlow } from './code-flow';
import { discover, type Discovery } from './discovery';
import { checkIdToken, checkNotExpired, readSignedUserinfo, untrusted } from './response-checks';

/** Any OpenID Connect provider. */
export class OidcProvider implements RedirectProvider {
  readonly kind = 'redirect';

  readonly #config: OidcConfig;
  readonly #baseUrl: string;
  readonly #settings: OidcSettings;
  /** Each sign-in that has begun, by its state. A callback is good only in the tab that began it. */
  readonly #pending: SafeStorage;
  #discovery: Discovery | undefined;

  constructor(config: OidcConfig, page: Pick<BrowserPage, 'baseUrl' | 'namespace'>) {
    this.#config = config;
    this.#baseUrl = page.baseUrl;
    this.#settings = oidcSettings(config, page.baseUrl);
    this.#pending = new SafeStorage('tab', `${page.namespace}:pending`);
  }

  async signInUrl(intent: SignInIntent, request: SignInRequest): Promise<string> {
    this.#forgetDiscovery();
    return (await this.#codeFlow()).begin(intent, request);
  }

  intentOf(callbackUrl: string): SignInIntent | undefined {
    const [state = ''] = stateOf(callbackUrl).split(';');
    return (this.#pending.getJson(state) as { data?: SignInIntent } | null | undefined)?.data;
  }

  async complete(callbackUrl: string): Promise<Grant> {
    const { code, codeVerifier, nonce } = await (await this.#codeFlow()).readCallback(callbackUrl);
    const answer = await this.#requestTokens({
      grant_type: 'authorization_code',
      code,
      code_verifier: codeVerifier,
      redirect_uri: this.#settings.redirectUri,
    });
    // With no sign-in to keep, the user is told whatever the provider says.
    const error = textClaim(answer.body, 'error');
    const description = textClaim(answer.body, 'error_description');
    if (error)
      throw new RefusedError(describeSignInError(error, description, this.#settings.scope));
    const body = tokensIn(answer);
    const identity = claimsOf(textClaim(body, 'id_token'));
    checkIdToken(identity, this.#settings);
    if (identity['nonce'] !== nonce) throw untrusted('its nonce belongs to another sign-in');
    await checkNotExpired(identity, this.#baseUrl);
    return this.#grantFrom(body);
  }

  async renew(grant: Grant): Promise<Grant> {
    const fields = { grant_type: 'refresh_token', refresh_token: grant.refreshToken };
    const body = tokensIn(
      await this.#requestTokens({ ...fields, ...refreshParamsFor(this.#settings) }),
    );
    const idToken = textClaim(body, 'id_token');
    if (idToken && checkIdToken(claimsOf(idToken), this.#settings) !== grant.user.id) {
      throw untrusted('its ID token is about another user');
    }
    return this.#grantFrom(body, grant);
  }

  async revoke({ refreshToken }: Grant): Promise<void> {
    const { revocation_endpoint, end_session_endpoint } = await this.#discover();
    if (!revocation_endpoint || !refreshToken) return;
    if (leavesRevokingToSignOutPage(this.#settings, { end_session_endpoint })) return;
    const fields = { token: refreshToken, token_type_hint: 'refresh_token' };
    // Not oidc-client-ts's `revokeToken`, whose request would end with the page.
    await callProvider(revocation_endpoint, {
      ...formPost({ ...fields, client_id: this.#settings.clientId }),
      keepalive: true,
    });
  }

  async signOutPage({ idToken }: Grant): Promise<Destination | undefined> {
    this.#forgetDiscovery();
    const sid = textClaim(claimsOf(idToken), 'sid');
    return signOutPage(this.#settings, await this.#discover(), { idToken, sid });
  }

  // Not through oidc-client-ts, which follows redirects, and whose errors lack the response's status.
  async #requestTokens(fields: Record<string, string | undefined>): Promise<ProviderResponse> {
    const { clientId, resource } = this.#settings;
    const { token_endpoint } = await this.#discover().catch(() => {
      // A fault in the config or in discovery is not a refusal of this sign-in.
      throw new UnavailableError();
    });
    return callProvider(token_endpoint, formPost({ ...fields, client_id: clientId, resource }));
  }

  async #grantFrom(answer: Claims, before?: Grant): Promise<Grant> {
    const sources = {
      roles: roleSourceOf(this.#config),
      subjectClaim: this.#settings.subjectClaim,
      userinfo: (token: string, subject: string) => this.#userinfo(token, subject),
      unusable: (reason: string) => new UnavailableError(reason),
    };
    const tokens = await readTokens(answer, sources, before);
    return { ...tokens, renewable: tokens.refreshToken !== undefined };
  }

  async #userinfo(accessToken: string, subject: string): Promise<Claims | undefined> {
    const { userinfo_endpoint } = await this.#discover();
    if (!userinfo_endpoint) return undefined;
    const headers = { authorization: `Bearer ${accessToken}` };
    const asking = callProvider(userinfo_endpoint, { headers, redirect: 'manual' });
    const answer = await asking.catch(() => undefined);
    if (!answer?.ok) return undefined;
    const user =
      'sub' in answer.body ? answer.body : readSignedUserinfo(answer.text, this.#settings);
    return textClaim(user, 'sub') === subject ? user : undefined;
  }

  async #codeFlow(): Promise<CodeFlow> {
    const [{ CodeFlow }, discovery] = await Promise.all([import('./code-flow'), this.#discover()]);
    const scope = scopeToRequest(this.#config, discovery.scopes_supported);
    return new CodeFlow({ ...this.#settings, scope }, discovery, this.#pending);
  }

  async #discover(): Promise<Discovery> {
    return (this.#discovery ??= await discover(this.#settings));
  }

  /** Asking afresh shows that the provider is up, before the browser is sent to a dead page. */
  #forgetDiscovery(): void {
    this.#discovery = undefined;
  }
}

function tokensIn({ ok, status, body, text }: ProviderResponse): Claims {
  if (ok) return body;
  const { isFinal, reason } = classifyTokenError(status, parseClaims(text) ?? text);
  throw isFinal ? new RefusedError(reason) : new UnavailableError(reason);
}
