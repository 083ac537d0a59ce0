import assert from 'node:assert/strict';
import { hash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { after, beforeEach, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { decodeJwt } from 'jose';
import { WebSocket, WebSocketServer } from 'ws';
import { CONFINE_HEADER } from '#contracts/identity';
import { CookieBrowser, serverFor } from '../../../testing/public-api.ts';
import { RECHECK_MS } from './proxy-routes.ts';

let seen;
let answer;
const api = createServer((asked, response) => {
  seen.push(asked);
  answer(asked, response);
}).listen(0, '127.0.0.1');
await once(api, 'listening');
const sockets = new WebSocketServer({
  server: api,
  verifyClient: ({ req }) => seen.push(req) && !req.url.includes('forbidden'),
});
sockets.on('connection', (socket) => {
  socket.on('message', (data) => (`${data}` === 'bye' ? socket.close(4001) : socket.send(data)));
});
beforeEach(() => {
  seen = [];
  answer = (_asked, response) => response.end('done');
});

const host = `127.0.0.1:${api.address().port}`;
const ROOT = `/api/proxy/http/${host}`;
const server = await serverFor({
  demo: true,
  config: {
    auth: { provider: 'built-in', storage: 'server' },
    apiUrls: [`http://${host}/v1`],
    apis: { orders: { url: `http://${host}/orders`, remotes: ['notes'] } },
  },
});
after(() => api.close().closeAllConnections());

async function signIn() {
  const signedIn = new CookieBrowser(server);
  await signedIn.enter('author@example.com');
  return signedIn;
}
const browser = await signIn();

/** Unlike `fetch`, it sends the path and the headers as they are given. */
async function send(path, { body, headers = browser.headers, method = 'GET' } = {}) {
  const [response] = await once(
    request(server.url, { path, method, headers }).end(body),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

function openSocket(path, { origin = server.url, from = browser } = {}) {
  const url = `${server.url}${ROOT}${path}x-lemonmart-session=${from.handle}`;
  return new WebSocket(url, ['chat'], { origin, headers: { cookie: from.headers.cookie } });
}

it('adds the token, and lets no cookie through either way', async () => {
  answer = (_asked, response) =>
    response
      .writeHead(201, {
        'set-cookie': 'planted=1',
        'clear-site-data': '"storage"',
        'cache-control': 'public, max-age=60, s-maxage=600',
        'content-type': 'text/html',
        etag: '"1"',
      })
      .end('made');
  const headers = {
    ...browser.headers,
    authorization: 'Bearer own',
    referer: `${server.url}/users?search=a-name`,
    'x-original-url': '/admin',
    'if-match': '"0"',
  };
  const made = await send(`${ROOT}/v1/orders/a%2Fb?q=../x%20y&q=2`, { method: 'POST', headers });

  const [{ url, headers: got }] = seen;
  assert.equal(url, '/v1/orders/a%2Fb?q=../x%20y&q=2');
  assert.equal(decodeJwt(got.authorization.slice('Bearer '.length)).sub, 'demo-author');
  assert.deepEqual(Object.keys(got).sort(), [
    'authorization',
    'connection',
    'content-length',
    'host',
    'if-match',
  ]);
  assert.deepEqual([made.status, `${made.body}`, made.headers.etag], [201, 'made', '"1"']);
  assert.equal(made.headers['set-cookie'] ?? made.headers['clear-site-data'], undefined);
  assert.equal(made.headers['cache-control'], 'private, max-age=60');
  assert.match(made.headers['content-security-policy'], /^sandbox;/);
});

it('keeps its connection to the API open for the next call', async () => {
  await send(`${ROOT}/v1/a`);
  await send(`${ROOT}/v1/b`);
  assert.equal(seen[0].socket, seen[1].socket);
});

it('sends nothing to a path or a host that is not listed', async () => {
  for (const path of [
    ...['', '/', '/admin', '/v1-admin', '/v10/a', '/V1/a', '//v1/a', '/v1%2fa', '/v1;a'],
    ...['..', '%2e%2e', '.%2E', '%252e%252e', '..;', '..%00', '..%20'].map((up) => `/v1/${up}/a`),
    ...['..%2f', '..%5c', '..\\', '%2f..%2f', 'a%2f..%2f..%2f', '..%252f'].map(
      (up) => `/v1/${up}a`,
    ),
    '/admin/../v1/a',
    '/v1/a%2f..',
  ]) {
    assert.equal((await send(ROOT + path)).status, 403, path);
  }
  const own = new URL(server.url).host;
  for (const place of [`https/${host}`, `http/${own}`, `http/${host}@${own}`, `http/me@${host}`]) {
    assert.equal((await send(`/api/proxy/${place}/v1/a`)).status, 403, place);
  }
  assert.equal((await send(`${ROOT}/v1/a`, { method: 'TRACE' })).status, 404);
  assert.deepEqual(seen, []);
  assert.equal((await send(`${ROOT}/v1`)).status, 200);
});

it('sends nothing without the cookie, without the header, or for another origin', async () => {
  const { cookie, ...header } = browser.headers;
  const statuses = [];
  for (const headers of [header, { cookie }, { ...browser.headers, origin: 'https://a.example' }]) {
    statuses.push((await send(`${ROOT}/v1/a`, { method: 'POST', headers })).status);
  }
  assert.deepEqual([statuses, seen], [[401, 403, 403], []]);
});

it("passes an upload past the server's own limit, and a compressed download, byte for byte", async () => {
  const body = randomBytes(3 * 1024 * 1024);
  answer = async (asked, response) => response.end(hash('sha256', await buffer(asked)));
  for (const [method, more] of [
    ['PUT', { 'content-type': 'application/json' }],
    ['DELETE', { 'transfer-encoding': 'chunked' }],
    ['GET', { 'content-length': body.length, connection: 'content-length' }],
  ]) {
    const headers = { ...browser.headers, ...more };
    const sent = await send(`${ROOT}/v1/file`, { method, body, headers });
    assert.equal(`${sent.body}`, hash('sha256', body), method);
  }
  const zipped = gzipSync(body, { level: 0 });
  answer = (_asked, response) => response.setHeader('content-encoding', 'gzip').end(zipped);
  const download = await send(`${ROOT}/v1/file`);
  assert.ok(download.body.equals(zipped) && download.headers['content-encoding'] === 'gzip');
});

it('passes a stream on as it comes, and hangs up when the browser does', async () => {
  let stream;
  answer = (_asked, response) => (stream = response).flushHeaders();
  const { body } = await fetch(`${server.url}${ROOT}/v1/events`, { headers: browser.headers });
  const reader = body.getReader();
  for (const event of ['one', 'two']) {
    stream.write(event);
    assert.equal(`${Buffer.from((await reader.read()).value)}`, event);
  }
  await Promise.all([once(stream, 'close'), reader.cancel()]);
});

it('does not pass off a download that broke as a whole one', async () => {
  answer = (_asked, response) => response.write('half', () => response.destroy());
  await assert.rejects(send(`${ROOT}/v1/file`), { code: 'ECONNRESET' });
});

it('sends a request once, whatever becomes of it, and leaves a challenge as it is', async () => {
  const challenge = 'Bearer error="insufficient_user_authentication", acr_values="mfa", max_age=5';
  for (const method of ['GET', 'POST']) {
    for (const status of [401, 503, 502]) {
      seen = [];
      answer = async (asked, response) => {
        await text(asked);
        if (status === 502) response.destroy();
        else response.writeHead(status, { 'www-authenticate': challenge }).end();
      };
      const got = await send(`${ROOT}/v1/orders`, { method });
      assert.deepEqual([got.status, seen.length], [status, 1]);
      if (status === 401) assert.equal(got.headers['www-authenticate'], challenge);
    }
  }
});

it('passes on no challenge that the browser would answer by itself', async () => {
  const bearer = 'Bearer realm="a, Basic b", error = "invalid_token"';
  for (const [given, passed] of [
    [['Negotiate', 'NTLM abc==', 'Basic realm="api", charset="UTF-8"'], undefined],
    [[`Basic realm="api", ${bearer}, Digest realm="api", nonce="1"`], bearer],
    [['bearer', 'Negotiate'], 'bearer'],
  ]) {
    answer = (_asked, response) => response.writeHead(401, { 'www-authenticate': given }).end();
    assert.equal((await send(`${ROOT}/v1/a`)).headers['www-authenticate'], passed);
  }
});

it('follows no redirect, and gives the browser only one that leads back through it', async () => {
  const redirect = async (location) => {
    answer = (_asked, response) => response.writeHead(307, { location }).end();
    const { status, headers } = await send(`${ROOT}/v1/old`);
    return [status, headers.location];
  };
  assert.deepEqual(await redirect('new?a=1'), [307, `${ROOT}/v1/new?a=1`]);
  assert.deepEqual(await redirect('/admin'), [502, undefined]);
  assert.deepEqual(await redirect(`${server.url}/v1/new`), [502, undefined]);
  assert.equal(seen.length, 3);
});

it('passes calls to "apis" too, and keeps a confined one inside its API', async () => {
  const call = async (path, confinedTo, location = '/v1/secrets') => {
    answer = (_asked, response) => response.writeHead(307, { location }).end();
    const headers = { ...browser.headers, ...(confinedTo && { [CONFINE_HEADER]: confinedTo }) };
    const { status, headers: got } = await send(ROOT + path, { headers });
    return got.location ?? status;
  };
  const orders = `http://${host}/orders`;
  assert.equal(await call('/orders/1'), `${ROOT}/v1/secrets`);
  assert.equal(await call('/orders/1', orders), 502);
  assert.equal(await call('/orders/1', orders, '/orders/2'), `${ROOT}/orders/2`);
  assert.equal(await call('/orders/1', `http://${host}`, '/admin'), 502);
  assert.equal(await call('/v1/secrets', orders), 403);
  assert.equal(await call('/orders/1', 'http://'), 403);
  assert.equal(seen.length, 4);
  for (const { headers } of seen) {
    assert.match(headers.authorization, /^Bearer eyJ/);
    assert.equal(headers[CONFINE_HEADER], undefined);
  }
});

it('passes a WebSocket, with its token, its subprotocol and its close code', async () => {
  const socket = openSocket('/v1/live?room=1&');
  await once(socket, 'open');
  const [{ url, headers }] = seen;
  assert.deepEqual([url, headers.cookie, socket.protocol], ['/v1/live?room=1', undefined, 'chat']);
  assert.match(headers.authorization, /^Bearer eyJ/);
  socket.send('hello');
  assert.equal(`${(await once(socket, 'message'))[0]}`, 'hello');
  socket.send('bye');
  assert.equal((await once(socket, 'close'))[0], 4001);
});

it('refuses a WebSocket from another origin, from nobody, or to a path that is not listed', async () => {
  const refusal = async (...opening) => (await once(openSocket(...opening), 'error'))[0].message;
  assert.match(await refusal('/v1/live?', { origin: 'https://sibling.example' }), /403/);
  assert.match(await refusal('/v1/live?', { origin: '' }), /403/);
  assert.match(await refusal('/v1/live?', { from: new CookieBrowser(server) }), /401/);
  assert.match(await refusal('/admin?'), /403/);
  assert.deepEqual(seen, []);
  assert.match(await refusal('/v1/forbidden?'), /401/);
});

it('closes the WebSockets and streams of a sign-in that has ended, and no others', async (t) => {
  const leaving = await signIn();
  t.mock.timers.enable({ apis: ['setInterval'] });
  answer = (_asked, response) => response.flushHeaders();
  const stream = await fetch(`${server.url}${ROOT}/v1/events`, { headers: leaving.headers });
  const [ending, staying] = [openSocket('/v1/live?', { from: leaving }), openSocket('/v1/live?')];
  await Promise.all([once(ending, 'open'), once(staying, 'open')]);

  await leaving.call('/api/session/sign-out', { method: 'POST' });
  t.mock.timers.tick(RECHECK_MS);
  await Promise.all([once(ending, 'close'), assert.rejects(stream.text())]);
  staying.send('bye');
  assert.equal((await once(staying, 'close'))[0], 4001);
});
