import assert from 'node:assert/strict';
import dns from 'node:dns';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer, get } from 'node:http';
import { isIP } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setDefaultCACertificates } from 'node:tls';
import { diagnose } from '../../platform/cli/src/doctor/diagnose.ts';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import {
  RegistryServer,
  sampleFrame,
} from '../../platform/server/src/registry/testing/public-api.ts';
import { makeCertificate } from '../support/certificate.ts';
import { ROOT } from '../support/lemonmart-server.ts';
import { NO_NGINX, startNginx } from '../support/nginx.ts';

describe('deploy/nginx.conf', { skip: NO_NGINX && 'nginx is not installed' }, () => {
  // With a length, as even a buffering nginx passes chunks on where there is no TLS.
  const upstream = createServer(({ url }, response) =>
    url === '/events'
      ? response.setHeader('content-length', 100).write('data: first\n\n')
      : response.end(),
  ).on('upgrade', (_request, socket) => {
    socket.write('HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n');
    socket.pipe(socket);
  });
  let url, folder, stop;

  before(async () => {
    await once(upstream.listen(0, '127.0.0.1'), 'listening');
    folder = await mkdtemp(join(tmpdir(), 'lemonmart-nginx-'));
    const host = `127.0.0.1:${await freePort()}`;
    url = `http://${host}`;
    const config = (await readFile(join(ROOT, 'deploy/nginx.conf'), 'utf8'))
      .replace('4200', upstream.address().port)
      .replaceAll('443 ssl http2', host)
      .replace(/^ *ssl_.*$/gm, '');
    stop = await startNginx(folder, config, url);
  });
  after(async () => {
    await stop();
    upstream.close();
    await rm(folder, { recursive: true });
  });

  it('passes on a stream before it has ended', async () => {
    const response = await fetch(`${url}/events`, { signal: AbortSignal.timeout(20_000) });
    const stream = response.body.getReader();
    assert.equal(Buffer.from((await stream.read()).value).toString(), 'data: first\n\n');
    await stream.cancel();
  });

  it("passes on a WebSocket's handshake, and then bytes both ways", async () => {
    const request = get(url, { headers: { connection: 'upgrade', upgrade: 'websocket' } });
    const [response, socket] = await Promise.race([
      once(request, 'upgrade'),
      once(request, 'response'),
    ]);
    assert.equal(response.statusCode, 101);
    socket.write('echo');
    assert.equal(String(await once(socket, 'data')), 'echo');
    socket.destroy();
  });
});

it(
  'serves framed apps under the wildcard name and certificate, as the doctor confirms',
  { skip: NO_NGINX && 'nginx is not installed' },
  async (t) => {
    const { lookup } = dns;
    t.mock.method(dns, 'lookup', (name, ...rest) =>
      lookup(isIP(name) ? name : '127.0.0.1', ...rest),
    );
    const port = await freePort();
    const publicUrl = `https://portal.example.com:${port}`;
    const config = { frameOrigin: `https://{name}.example.net:${port}` };
    const registry = await new RegistryServer({ publicUrl, config }).start(t);
    await registry.publish(sampleFrame('notes', '1'));

    const { folder, server } = registry;
    const certificates = ['portal.example.com', '*.example.net'].map((name) =>
      readFile(makeCertificate(folder, name).pem, 'utf8'),
    );
    setDefaultCACertificates(await Promise.all(certificates));
    const servers = (await readFile(join(ROOT, 'deploy/nginx.conf'), 'utf8'))
      .replace('4200', new URL(server.url).port)
      .replaceAll('443', `127.0.0.1:${port}`)
      .replaceAll('/etc/ssl', folder);
    const stop = await startNginx(folder, servers, publicUrl);
    async function findings(settings) {
      await writeFile(join(folder, 'config.json'), JSON.stringify(settings));
      const all = await diagnose({}, { config: join(folder, 'config.json'), publicUrl });
      return all
        .filter(({ topic }) => topic === 'Frames')
        .map((one) => `${one.level} ${one.message}`);
    }

    try {
      const notes = `https://notes.example.net:${port}`;
      assert.match(await (await fetch(notes)).text(), /data-portal=.*<title>notes 1</);
      const headers = { 'x-forwarded-host': new URL(publicUrl).host };
      assert.equal((await fetch(`${notes}/shell.config.json`, { headers })).status, 404);
      assert.equal((await fetch(`${publicUrl}/shell.config.json`)).status, 200);

      assert.match(String(await findings(config)), /^ok .* its certificate fits, [^,]*$/);
      const deeper = { frameOrigin: `https://{name}.eu.example.net:${port}` };
      assert.match(
        String(await findings(deeper)),
        /^fault .* a valid one for \*\.eu\.example\.net/,
      );
    } finally {
      await stop();
    }
  },
);
