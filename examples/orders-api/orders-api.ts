import { createServer } from 'node:http';
import type { IncomingMessage, Server } from 'node:http';
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';
import type { JWTPayload } from 'jose';

export interface Options {
  /** The shell's origin, whose pages may call this API. */
  readonly portal: string;
  readonly issuer: string;
  readonly audience: string;
  /** `jwks_uri` in the issuer's `/.well-known/openid-configuration`. */
  readonly jwksUrl: string;
  /** Where this provider's access tokens hold the roles. */
  readonly rolesOf?: (claims: JWTPayload) => unknown;
}

/** The token's own faults. Any other error means that the provider's keys could not be read. */
const BAD_TOKEN = [
  errors.JOSENotSupported,
  errors.JWKSMultipleMatchingKeys,
  errors.JWKSNoMatchingKey,
  errors.JWSInvalid,
  errors.JWSSignatureVerificationFailed,
  errors.JWTClaimValidationFailed,
  errors.JWTExpired,
  errors.JWTInvalid,
];

/** `GET /orders`, for anyone with the role `buyer`. */
export function ordersApi(options: Options): Server {
  const { portal, issuer, audience, rolesOf = (claims) => claims['roles'] } = options;
  const keys = createRemoteJWKSet(new URL(options.jwksUrl));

  async function answer(request: IncomingMessage): Promise<[status: number, body?: object]> {
    // The browser asks first whether it may send the token, and does not send it then.
    if (request.method === 'OPTIONS') return [204];
    if (request.method !== 'GET' || request.url?.split('?')[0] !== '/orders') return [404];

    const token = /^Bearer (\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
    let claims: JWTPayload;
    try {
      const demands = { issuer, audience, requiredClaims: ['exp', 'sub'], clockTolerance: 5 };
      claims = (await jwtVerify(token, keys, demands)).payload;
    } catch (error) {
      // The shell meets a 401 by renewing the token, which cannot help while the provider is down.
      return [BAD_TOKEN.some((kind) => error instanceof kind) ? 401 : 503];
    }

    const roles = rolesOf(claims);
    if (!Array.isArray(roles) || !roles.includes('buyer')) return [403];
    return [200, { buyer: claims.sub, orders: [] }];
  }

  return createServer((request, response) => {
    void answer(request)
      .catch(() => [500] as const)
      .then(([status, body]) => {
        response.writeHead(status, {
          'access-control-allow-origin': portal,
          'access-control-allow-headers': 'authorization',
          ...(status === 401 && { 'www-authenticate': 'Bearer' }),
          ...(body && { 'content-type': 'application/json' }),
        });
        response.end(JSON.stringify(body));
      });
  });
}

if (import.meta.main) {
  const { PORTAL: portal = 'http://localhost:4200', PORT: port = '4300' } = process.env;
  const issuer = `${portal}/oidc`;
  const api = ordersApi({
    portal,
    issuer,
    audience: `${portal}/api/v1`,
    jwksUrl: `${issuer}/jwks`,
  });
  api.listen(Number(port), 'localhost', () => console.log('Listening on', api.address()));
}
