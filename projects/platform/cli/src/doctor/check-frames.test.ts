import assert from 'node:assert/strict';
import dns from 'node:dns';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { it } from 'node:test';
import { serverFor } from '#server/testing';
import { freePort } from '../serve/ports.js';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { diagnose } from './diagnose.ts';

async function check(t, settings, publicUrl, fileName = 'config.json') {
  const config = join(temporaryFolder(t), fileName);
  await writeFile(config, JSON.stringify(settings));
  const findings = await diagnose({}, { config, publicUrl });
  return findings
    .filter(({ topic, level }) => topic === 'Frames' || level === 'fault')
    .map(({ level, message }) => `${level} ${message}`)
    .join('\n');
}

const link = (url) => ({ name: 'wiki', title: 'Wiki', url, open: 'frame', requiredRoles: ['*'] });

it('says where frames are when the config does not', async (t) => {
  assert.match(
    await check(t, {}, 'http://localhost:81'),
    /^note .* at http:\/\/{name}.localhost:81\./,
  );
  assert.match(await check(t, {}, 'https://portal.example'), /^note With no "frameOrigin"/);
});

it('passes only the origins at which this server answers as a frame', async (t) => {
  const port = await freePort();
  const frameOrigin = `http://{name}.apps.localhost:${port}`;
  const { url } = await serverFor({ port, config: { frameOrigin } }, t);
  const other = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  await once(other, 'listening');
  t.after(() => other.close());
  const listed = (origin) => check(t, { frames: { notes: { origin } } }, url);

  assert.match(await check(t, { frameOrigin }, url), /^ok [^\n]* this server answers[^\n]*$/);
  assert.match(await check(t, { frameOrigin }, 'http://localhost:81'), /^fault .* not answered by/);
  assert.match(
    await listed(`http://notes.localhost:${port}`),
    /^fault "frames.notes.origin": .* answered as the portal/m,
  );
  assert.match(
    await listed(`http://notes.localhost:${other.address().port}`),
    /^fault .* not answered by .* \(status 200\)/m,
  );
  assert.match(
    await listed(`http://notes.localhost:${await freePort()}`),
    /^fault .* cannot be reached \(ECONNREFUSED\)/m,
  );
});

it("names the DNS record that is missing, and warns of the portal's own site", async (t) => {
  const missing = Object.assign(new Error(), { code: 'ENOTFOUND', syscall: 'getaddrinfo' });
  t.mock.method(dns, 'lookup', (_name, _options, callback) => setImmediate(callback, missing));
  const found = await check(
    t,
    { frameOrigin: 'https://{name}.apps.acme.example' },
    'https://portal.acme.example',
  );
  assert.match(found, /^fault .* Add a DNS record for \*\.apps\.acme\.example\.$/m);
  assert.match(found, /^warning "frameOrigin" is on the portal's own site, acme\.example\./m);
});

it('knows a site by the Public Suffix List', async (t) => {
  for (const [portal, app, isSameSite] of [
    ['portal.acme.co.uk', 'wiki.acme.co.uk', true],
    ['portal.acme.co.uk', 'acme-wiki.co.uk', false],
    ['acme.github.io', 'acme-wiki.github.io', false],
    ['localhost:81', 'localhost:82', true],
  ]) {
    const found = await check(t, { links: [link(`https://${app}`)] }, `https://${portal}`);
    assert.equal(found.includes('warning "links[0].url"'), isSameSite, app);
  }
});

it("checks a static host's framed links", async (t) => {
  const auth = { provider: 'custom', loginUrl: '/login' };
  const settings = { auth, links: [link('https://portal.example/wiki')] };
  const found = await check(t, settings, 'https://portal.example', 'shell.config.json');
  assert.match(found, /^fault .*"links\[0\].url" is on the portal's own origin/);
});
