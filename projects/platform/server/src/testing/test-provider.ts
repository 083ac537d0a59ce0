import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { JWK } from 'jose';

type Claims = Record<string, unknown>;

type Answer = Claims | number | Response;

interface Asked {
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  form: URLSearchParams;
}

/** A stand-in for an outside provider, on loopback, whose every answer a test can change. */
export async function startTestProvider(algorithm = 'ES256') {
  const listener = createServer({ maxHeaderSize: 128 * 1024 }).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;
  let signer: { key: CryptoKey; kid: string | undefined };

  const provider = {
    url,
    down: false,
    keys: [] as JWK[],
    asked: [] as Asked[],
    headers: { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' } as Record<
      string,
      string
    >,
    discovery: {
      issuer: url,
      authorization_endpoint: `${url}/authorize`,
      token_endpoint: `${url}/token`,
      userinfo_endpoint: `${url}/userinfo`,
      introspection_endpoint: `${url}/introspect`,
      revocation_endpoint: `${url}/revoke`,
      end_session_endpoint: `${url}/logout`,
      jwks_uri: `${url}/keys`,
      code_challenge_methods_supported: ['S256'],
    } as Claims,
    /** By path. A number is a status with no body. */
    answers: {} as Record<string, (asked: Asked) => Answer | Promise<Answer>>,

    /** Publishes a new key, and signs with it from now on. */
    async rotate({ kid }: { kid?: string } = { kid: randomUUID() }) {
      const { privateKey, publicKey } = await generateKeyPair(algorithm);
      provider.keys.push({ ...(await exportJWK(publicKey)), kid });
      signer = { key: privateKey, kid };
    },
    sign(claims: Claims = {}, header: { typ?: string } = {}) {
      const iat = Math.floor(Date.now() / 1000);
      return new SignJWT({
        iss: url,
        aud: 'api',
        sub: 'subject-1',
        iat,
        exp: iat + 3600,
        ...claims,
      })
        .setProtectedHeader({ alg: algorithm, kid: signer.kid, ...header })
        .sign(signer.key);
    },
    timesAsked: (path: string) => provider.asked.filter((asked) => asked.path === path).length,
    close() {
      listener.close();
      listener.closeAllConnections();
    },
  };
  provider.answers['/.well-known/openid-configuration'] = () => provider.discovery;
  provider.answers['/keys'] = () => ({ keys: provider.keys });
  await provider.rotate();

  listener.on('request', async (request, response) => {
    if (provider.down) return request.socket.destroy();
    const form = new URLSearchParams(await text(request));
    const { pathname: path, searchParams: query } = new URL(request.url!, url);
    const asked = { path, query, headers: request.headers, form };
    provider.asked.push(asked);
    const answer =
      request.method === 'OPTIONS' ? 204 : ((await provider.answers[path]?.(asked)) ?? 404);
    if (answer instanceof Response) {
      const headers = { ...provider.headers, ...Object.fromEntries(answer.headers) };
      return response.writeHead(answer.status, headers).end(await answer.text());
    }
    const status = typeof answer === 'number' ? answer : 200;
    return response
      .writeHead(status, provider.headers)
      .end(status === 200 ? JSON.stringify(answer) : '');
  });
  return provider;
}
