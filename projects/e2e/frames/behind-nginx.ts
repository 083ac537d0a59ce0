import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setDefaultCACertificates } from 'node:tls';
import { freePort } from '../../platform/cli/src/serve/ports.js';
import { makeCertificate } from '../support/certificate.ts';
import { ROOT } from '../support/lemonmart-server.ts';
import { startNginx } from '../support/nginx.ts';

export const TO_LOOPBACK = '--host-resolver-rules=MAP *.example.net 127.0.0.1';

/** The shipped nginx file, with the portal on localhost and the frames under its wildcard. */
export async function startHttpsProxy() {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-nginx-'));
  const [port, serverPort] = [await freePort(), await freePort()];
  const [{ pem }] = [
    makeCertificate(folder, 'localhost'),
    makeCertificate(folder, '*.example.net'),
  ];
  setDefaultCACertificates([await readFile(pem, 'utf8')]);
  const servers = (await readFile(join(ROOT, 'deploy/nginx.conf'), 'utf8'))
    .replace('4200', String(serverPort))
    .replaceAll('listen 443', `listen 127.0.0.1:${port}`)
    .replaceAll('portal.example.com', 'localhost')
    .replaceAll('/etc/ssl', folder);
  const url = `https://localhost:${port}`;
  const stop = await startNginx(folder, servers, url);
  return {
    config: { frameOrigin: `https://{name}.example.net:${port}` },
    env: { PORT: String(serverPort), LEMONMART_PUBLIC_URL: url, NODE_EXTRA_CA_CERTS: pem },
    stop: () => stop().then(() => rm(folder, { recursive: true })),
  };
}
