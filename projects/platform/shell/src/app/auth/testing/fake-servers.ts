import { UnsecuredJWT } from 'jose/jwt/unsecured';

export const ISSUER = 'https://id.test';
export const PASSWORD = 'right password';

const json = (body: object, status = 200) => Response.json(body, { status });

/**
 * Answers `fetch` as an OIDC provider, a custom server and Firebase would, about one account.
 * Refresh tokens rotate, and a spent one is refused.
 */
export class FakeServers {
  subject = 'first';
  roles = ['editor'];
  lifetime = 600;
  /** Laid over the discovery document, each ID token, and each answer with tokens. */
  discovery = {};
  idClaims = {};
  tokenAnswer = {};
  accessClaims = {};
  /** The `Date` header of the shell's own server. */
  serverDate?: Date;
  /** Answers in place of the server, or holds it back, when it returns something. */
  intercept?: (
    path: string,
    fields: Record<string, string>,
    request: Request,
  ) => Promise<Response | undefined> | Response | undefined;

  readonly requests: { path: string; fields: Record<string, string>; headers: Headers }[] = [];
  readonly liveRefreshTokens = new Set<string>();
  #nonce: string | null = null;
  #issued = 0;

  constructor() {
    spyOn(window, 'fetch').and.callFake((input, init) => this.#answer(new Request(input, init)));
  }

  get refreshes() {
    return this.requests.filter(
      ({ path, fields }) => fields['grant_type'] === 'refresh_token' || path === '/refresh',
    );
  }

  /** Plays the provider's sign-in page, and gives the router URL of the callback. */
  authorize(address: string, extra: Record<string, string> = {}) {
    const asked = new URL(address).searchParams;
    this.#nonce = asked.get('nonce');
    const answer = { code: 'code', state: asked.get('state')!, iss: ISSUER, ...extra };
    return `/auth/callback?${new URLSearchParams(answer)}`;
  }

  async #answer(request: Request) {
    const path = new URL(request.url).pathname;
    const text = await request.text();
    const fields =
      text[0] === '{' ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
    this.requests.push({ path, fields, headers: request.headers });
    return (await this.intercept?.(path, fields, request)) ?? this.#route(path, fields);
  }

  #route(path: string, fields: Record<string, string>) {
    const offered = fields['refresh_token'] ?? fields['refreshToken'] ?? fields['token'];
    const good = offered === undefined || this.liveRefreshTokens.delete(offered);
    const wrong = fields['password'] !== PASSWORD;
    switch (path) {
      case '/.well-known/openid-configuration':
        return json({
          issuer: ISSUER,
          authorization_endpoint: `${ISSUER}/authorize`,
          token_endpoint: `${ISSUER}/token`,
          userinfo_endpoint: `${ISSUER}/userinfo`,
          revocation_endpoint: `${ISSUER}/revoke`,
          end_session_endpoint: `${ISSUER}/end`,
          ...this.discovery,
        });
      case '/token':
      case '/v1/token':
      case '/refresh':
        return good ? this.#tokens() : json({ error: 'invalid_grant' }, 400);
      case '/':
        return new Response(null, {
          headers: this.serverDate && { date: this.serverDate.toUTCString() },
        });
      case '/login':
        return wrong ? json({ message: 'No such account.' }, 401) : this.#tokens();
      case '/v1/accounts:signInWithPassword':
        return wrong ? json({ error: { message: 'INVALID_PASSWORD' } }, 400) : this.#tokens();
      case '/v1/accounts:lookup':
        return json({ users: [{ localId: this.subject }] });
      case '/userinfo':
        return json({ sub: this.subject, name: 'Named by userinfo', groups: this.roles });
      default:
        return json({});
    }
  }

  #tokens() {
    const serial = ++this.#issued;
    const iat = Math.floor(new Date().getTime() / 1000);
    const { subject: sub, roles, lifetime } = this;
    const claims = { iss: ISSUER, aud: 'shell', sub, name: `User ${sub}`, roles, serial };
    const jwt = (more = {}) =>
      new UnsecuredJWT({ ...claims, iat, exp: iat + lifetime, ...more }).encode();
    const id = jwt({ nonce: this.#nonce, ...this.idClaims });
    const refresh = `refresh-${serial}`;
    this.liveRefreshTokens.add(refresh);
    return json({
      ...{
        access_token: jwt(this.accessClaims),
        id_token: id,
        refresh_token: refresh,
        expires_in: lifetime,
      },
      ...{ accessToken: jwt(), idToken: id, refreshToken: refresh, expiresIn: lifetime },
      localId: sub,
      ...this.tokenAnswer,
    });
  }
}
