import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { resolveConfig } from '../core/public-api.ts';
import { serverFor } from '../testing/public-api.ts';

const INDEX = new URL('../../../shell/src/index.html', import.meta.url);

async function pagesOf(test, config) {
  const server = await serverFor({ config }, test);
  await cp(INDEX, join(server.context.settings.appsFolder, 'shell/index.html'));
  const read = async (path) => {
    const response = await fetch(server.url + path);
    const { headers } = response;
    return { headers, policy: headers.get('content-security-policy'), html: await response.text() };
  };
  return { shell: await read('/'), account: await read('/account/sign-up') };
}

it("puts the colour, the logo and the icon in the pages, within each one's policy", async (test) => {
  const { shell, account } = await pagesOf(test, {
    auth: { provider: 'built-in', signUp: true },
    brand: {
      color: '#1a56db',
      logo: 'https://cdn.example.com/logo.svg',
      icon: 'data:image/svg+xml,<svg id="$&"/>',
    },
  });
  const [, nonce] = /<style nonce="([^"]+)">:root\{--mat-sys-primary:light-dark\(#1a56db,/.exec(
    shell.html,
  );
  assert.ok(shell.policy.includes(`'nonce-${nonce}'`));
  assert.ok(
    shell.html.includes('rel="icon" href="data:image/svg+xml,<svg id=&quot;$&amp;&quot;/>"'),
  );

  const [, styles] = /<style>(.*)<\/style>/s.exec(account.html);
  assert.match(styles, /--primary: #1a56db/);
  assert.ok(account.policy.includes(createHash('sha256').update(styles).digest('base64')));
  assert.match(account.html, /<img src="https:\/\/cdn.example.com\/logo.svg"/);
  assert.match(account.html, /rel="icon" href="data:image\/svg\+xml,&#60;svg/);
  assert.match(account.policy, /img-src data: https:\/\/cdn.example.com;/);
});

it("adds `csp` to the shell's policy, and never to a page that takes a password", async (test) => {
  const { shell, account } = await pagesOf(test, {
    auth: { provider: 'built-in', signUp: true },
    csp: { 'frame-ancestors': ['https://intranet.example.com'] },
  });
  assert.match(shell.policy, /frame-ancestors https:\/\/intranet.example.com$/);
  assert.equal(shell.headers.get('x-frame-options'), null);
  assert.doesNotMatch(shell.html, /<style/);
  assert.match(account.policy, /frame-ancestors 'none'/);
  assert.equal(account.headers.get('x-frame-options'), 'DENY');
});

it("takes a plug-in's look only while it is on, and only where the config is silent", () => {
  const profileLevel = { label: 'Skill', names: ['Novice', 'Adept', 'Expert'] };
  const brand = { color: '#800000', accentColor: '#008080', logo: '/press.svg' };
  const press = { name: 'press', roles: {}, defaults: { brand, profileLevel } };
  const look = (config) => {
    const { shell } = resolveConfig(config, [press], 'config.json');
    return [shell.brand.color, shell.brand.accentColor, shell.brand.logo, shell.profileLevel];
  };
  assert.deepEqual(look({ brand: { name: 'Times' } }), [...Object.values(brand), profileLevel]);
  assert.deepEqual(look({ plugins: [] }), [undefined, undefined, undefined, undefined]);
  assert.deepEqual(look({ brand: { color: '#00f' }, profileLevel: null }), [
    '#00f',
    undefined,
    '/press.svg',
    null,
  ]);
});

it('refuses a colour or an image that is not one, by name', () => {
  for (const brand of [
    { color: 'blue' },
    { color: '1a56db' },
    { color: '#1a56db80' },
    { accentColor: '#fff}</style>' },
    { logo: 'javascript:alert(1)' },
    { icon: 'data:text/html,hello' },
  ]) {
    const field = new RegExp(`"brand.${Object.keys(brand)[0]}" must be`);
    assert.throws(() => resolveConfig({ brand }, [], 'config.json'), field);
  }
});
