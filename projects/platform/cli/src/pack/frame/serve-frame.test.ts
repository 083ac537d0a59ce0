import assert from 'node:assert/strict';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { WebSocket, WebSocketServer } from 'ws';
import { CLEAR_PATH } from '#contracts/frames';
import { runCommand } from '../../testing/run-command.ts';
import { temporaryFolder, writeFiles } from '../../testing/temporary-folder.ts';
import { elementsOf } from '../page-elements.ts';
import { RELOAD_PATH } from './dev-page.ts';
import { DevServer } from './dev-server.ts';
import { manifestFromOptions } from './frame-options.ts';
import { packFrame } from './pack-frame.ts';
import { serveFrame } from './serve-frame.ts';
import { WatchedFolder } from './watched-folder.ts';

const SOURCE = manifestFromOptions({ name: 'notes', roles: ['*'] });
const PORTAL = 'https://portal.acme.example';
const AS_PAGE = { 'sec-fetch-dest': 'iframe', 'accept-encoding': 'gzip' };

function originOf(test, server) {
  test.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function serve(test, app) {
  const origin = originOf(test, await serveFrame(app, 0, PORTAL));
  const open = async (path, headers = {}) =>
    (await once(get(origin + path, { headers }), 'response'))[0];
  const ask = async (path, headers = {}) => {
    const answer = await open(path, headers);
    return { status: answer.statusCode, headers: answer.headers, body: await text(answer) };
  };
  return { origin, open, ask };
}

/** Runs a page's first script, in a frame that this portal has named. */
function start(html, portal = 'http://localhost:4200') {
  const page = { written: '', reloads: 0, events: {} };
  runInNewContext(elementsOf(html).find(({ tag }) => tag === 'script').text, {
    URL,
    console: { error: () => undefined },
    window: { name: portal && JSON.stringify({ portal }) },
    document: { currentScript: { remove: () => undefined }, write: (tag) => (page.written += tag) },
    location: { reload: () => page.reloads++ },
    EventSource: function () {
      return page.events;
    },
  });
  return page;
}

describe('a frame that is served from its folder', () => {
  async function served(test) {
    const folder = temporaryFolder(test, {
      'index.html': '<base href="/wiki/">Menü',
      'a b.js': 'one',
      'help/index.html': 'Help',
    });
    const app = new WatchedFolder(folder, () => packFrame(folder, SOURCE, {}), PORTAL);
    return { folder, ...(await serve(test, app)) };
  }

  it('has its manifest, its files, and its page at any other address', async (test) => {
    const { ask } = await served(test);
    const manifest = await ask('/remote.manifest.json');
    const file = await ask('/wiki/a%20b.js');

    assert.equal(JSON.parse(manifest.body).baseHref, '/wiki/');
    assert.equal(manifest.headers['access-control-allow-origin'], '*');
    assert.deepEqual([file.body, file.headers['access-control-allow-origin']], ['one', undefined]);
    assert.match(
      (await ask('/wiki/orders/7', AS_PAGE)).body,
      /<\/script><base href="\/wiki\/">Menü$/,
    );
    assert.equal((await ask('/wiki/help?a', AS_PAGE)).headers.location, '/wiki/help/?a');
    assert.equal((await ask('/wiki/gone.js')).status, 404);
    assert.equal((await ask('/wiki/a%20b.js', { 'service-worker': 'script' })).status, 404);
    assert.equal((await ask('/wiki/a%20b.js', { host: 'localhost.other.example' })).status, 403);
  });

  it('takes the bridge only from a portal on this machine, or the one that was named', async (test) => {
    const { body } = await (await served(test)).ask('/wiki/', AS_PAGE);
    for (const portal of ['http://localhost:4200', 'http://[::1]:80', PORTAL]) {
      const src = `${new URL(portal).origin}/frame-bridge.js`;
      assert.equal(
        start(body, portal).written,
        `<script src="${src}" data-base="/wiki/"></script>`,
      );
    }
    for (const portal of [
      '',
      'https://localhost.other.example',
      `${PORTAL}:8443`,
      'javascript://localhost/',
    ]) {
      assert.equal(start(body, portal).written, '');
    }
  });

  it("clears the app's storage for the next user, and leaves the portal's cookies", async (test) => {
    const { headers, body } = await (await served(test)).ask(CLEAR_PATH, AS_PAGE);
    assert.equal(headers['clear-site-data'], '"storage"');
    assert.match(start(body).written, /frame-bridge\.js/);
  });

  it('reloads the page once the folder is built anew', async (test) => {
    const { folder, open, ask } = await served(test);
    const page = start((await ask('/wiki/', AS_PAGE)).body);
    const events = (await open(RELOAD_PATH))[Symbol.asyncIterator]();
    const hear = async () =>
      page.events.onmessage({
        data: String((await events.next()).value)
          .slice('data: '.length)
          .trim(),
      });

    await hear();
    assert.equal(page.reloads, 0);
    rmSync(folder, { recursive: true });
    writeFiles(folder, { 'index.html': '', 'a b.js': 'two' });
    await hear();
    assert.deepEqual([page.reloads, (await ask('/a%20b.js')).body], [1, 'two']);
  });

  it('keeps the last good build while the folder has none', async (test) => {
    const { folder, ask } = await served(test);
    const errors = test.mock.method(console, 'error', () => undefined);
    rmSync(folder, { recursive: true });

    assert.equal((await ask('/remote.manifest.json')).status, 200);
    assert.equal((await ask('/a%20b.js')).body, 'one');
    assert.match(errors.mock.calls[0].arguments[0], /is not a folder/);
  });
});

describe('a frame that is served from its dev server', () => {
  const PAGE = '<!doctype html><script type="module" src="/wiki/@vite/client"></script>';

  async function served(test) {
    const dev = createServer(async (request, response) => {
      if (request.url === '/') return response.writeHead(302, { location: '/wiki/' }).end();
      if (request.method === 'POST') return response.writeHead(201).end(await text(request));
      const gzip = request.headers['accept-encoding']?.includes('gzip');
      if (gzip) response.setHeader('content-encoding', 'gzip');
      response.setHeader('content-type', 'text/html').setHeader('x-frame-options', 'DENY');
      response.end(gzip ? gzipSync(PAGE) : PAGE);
    });
    new WebSocketServer({ server: dev }).on('connection', (socket, { url }) =>
      socket.on('message', (data) => socket.send(`${url} ${data}`)),
    );
    await once(dev.listen(0, '127.0.0.1'), 'listening');
    const app = new DevServer(originOf(test, dev), () => SOURCE, PORTAL);
    await app.manifest();
    return { dev, ...(await serve(test, app)) };
  }

  it('gets the bridge in its pages, and all else as it is', async (test) => {
    const { origin, ask } = await served(test);
    const page = await ask('/wiki/orders/7', AS_PAGE);
    const posted = await fetch(`${origin}/api`, { method: 'POST', body: 'note' });

    assert.equal(JSON.parse((await ask('/remote.manifest.json')).body).baseHref, '/wiki/');
    assert.match(start(page.body).written, /frame-bridge\.js" data-base="\/wiki\/"/);
    assert.equal(page.headers['x-frame-options'], undefined);
    assert.equal((await ask('/wiki/template.html')).body, PAGE);
    assert.deepEqual([posted.status, await posted.text()], [201, 'note']);
  });

  it('keeps its WebSocket', async (test) => {
    const socket = new WebSocket(`${(await served(test)).origin}/wiki/?token=a`, 'vite-hmr');
    await once(socket, 'open');
    socket.send('ping');
    assert.equal(
      String(await once(socket, 'message').then(([data]) => data)),
      '/wiki/?token=a ping',
    );
    socket.terminate();
  });

  it('says so while the dev server is down', async (test) => {
    const { dev, origin, ask } = await served(test);
    test.mock.method(console, 'error', () => undefined);
    dev.close().closeAllConnections();

    await once(new WebSocket(origin), 'error');
    const { status, body } = await ask('/wiki/', AS_PAGE);
    assert.equal(status, 502);
    assert.match(body, /The dev server at .* does not answer/);
  });

  for (const [address, flags, message] of [
    ['https://localhost:5173', ['--serve', '0'], /plain http on this machine/],
    ['http://dev.invalid', ['--serve', '0'], /plain http on this machine/],
    ['http://localhost:5173', ['--out', 'out'], /for a frame, with --serve/],
  ] as const) {
    it(`refuses ${address} with ${flags[0]}`, async () => {
      const result = await runCommand(
        'remote',
        'pack',
        address,
        '--name',
        'notes',
        '--roles',
        '*',
        ...flags,
      );
      assert.match(result.stderr, message);
      assert.equal(result.exitCode, 2);
    });
  }
});
