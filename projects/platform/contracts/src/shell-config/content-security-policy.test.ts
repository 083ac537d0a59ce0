import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { checkDocument } from '../documents/public-api.ts';
import { contentSecurityPolicy, shellConfigSchema } from './public-api.ts';

const auth = { provider: 'oidc', issuer: '/oidc', clientId: 'portal' };
const read = (config) => checkDocument(shellConfigSchema, { auth, ...config }, 'config.json');

/** Each directive's sources, by its name. */
function policyOf(config, delivery = 'header') {
  const options = { baseUrl: 'https://portal.example.com/', styleNonce: 'N', delivery };
  const directives = contentSecurityPolicy(read(config), options).split('; ');
  return Object.fromEntries(directives.map((text) => /^(\S+) (.*)$/.exec(text).slice(1)));
}

function assertRefused(directive, source, why = /./) {
  assert.throws(
    () => read({ csp: { [directive]: ['https://fine.example.com', source] } }),
    ({ message }) => {
      assert.ok(message.includes(`"csp.${directive}[1]"`), message);
      assert.ok(message.includes(JSON.stringify(source)), message);
      assert.match(message, why);
      return true;
    },
    `${directive} took ${source}`,
  );
}

describe('the policy', () => {
  const CDN = 'https://cdn.example.com';
  const CHARTS = 'https://charts.example.com';

  it('gains what `csp` lists, and changes in no other way', () => {
    const before = policyOf({});
    assert.deepEqual(
      policyOf({ csp: { 'frame-src': [CHARTS], 'script-src': ["'wasm-unsafe-eval'"] } }),
      { ...before, 'frame-src': CHARTS, 'script-src': "'self' 'wasm-unsafe-eval'" },
    );
  });

  it('lets the page frame its apps and framed links, and those save files', () => {
    const link = { title: 'Link', requiredRoles: ['*'] };
    const policy = policyOf({
      frameOrigin: 'https://{name}.example.net',
      links: [
        { ...link, name: 'charts', url: `${CHARTS}/today`, open: 'frame' },
        { ...link, name: 'help', url: 'https://help.example.com' },
      ],
    });
    assert.equal(policy['frame-src'], `https://*.example.net ${CHARTS} blob: data:`);
    assert.equal(policyOf({})['frame-src'], undefined);
  });

  it("drops 'none' from a directive that gains a source, and only then", () => {
    for (const name of ['frame-ancestors', 'default-src', 'object-src']) {
      assert.equal(policyOf({ csp: { [name]: [CHARTS] } })[name], CHARTS);
      assert.equal(policyOf({ csp: { [name]: [] } })[name], "'none'");
    }
  });

  it('keeps what a directive fell back to before it was named', () => {
    const policy = policyOf({
      remoteOrigins: [CDN],
      csp: { 'worker-src': ['blob:'], 'script-src-elem': [CHARTS], 'style-src-elem': [CHARTS] },
    });
    assert.equal(policy['worker-src'], `'self' ${CDN} blob:`);
    assert.equal(policy['script-src'], `'self' ${CDN}`);
    assert.equal(policy['script-src-elem'], `'self' ${CDN} ${CHARTS}`);
    assert.equal(policy['style-src-elem'], `'self' ${CDN} 'nonce-N' ${CHARTS}`);
  });

  it('gives `child-src` to both frames and workers', () => {
    const policy = policyOf({ csp: { 'child-src': ['blob:'], 'frame-src': [CHARTS] } });
    assert.equal(policy['worker-src'], "blob: 'self'");
    assert.equal(policy['frame-src'], `blob: ${CHARTS}`);
  });

  it('drops the nonce for inline styles, since browsers would ignore them beside it', () => {
    const policy = policyOf({ csp: { 'style-src-attr': ["'unsafe-inline'"] } });
    assert.equal(policy['style-src-attr'], "'self' 'unsafe-inline'");
    assert.equal(policy['style-src'], "'self' 'nonce-N'");
  });

  it("allows WebSockets to the APIs' hosts, and to no other", () => {
    const policy = policyOf({
      remoteOrigins: [CDN],
      apiUrls: ['/api', 'https://a.example.com/v1', 'http://localhost:81', '//b.example.com'],
    });
    assert.deepEqual(
      policy['connect-src'].split(' ').filter((source) => source.startsWith('ws')),
      ['wss://a.example.com', 'ws://localhost:81', 'wss://b.example.com'],
    );
  });

  it('allows the logo and the icon', () => {
    const brand = { logo: 'http://a.test/logo.png', icon: 'http://b.test/icon.png' };
    assert.match(policyOf({ brand })['img-src'], /http:\/\/a.test http:\/\/b.test/);
  });

  it('has no frame-ancestors in a <meta> element, which cannot carry it', () => {
    assert.equal(policyOf({ csp: {} }, 'meta')['frame-ancestors'], undefined);
  });
});

describe('the check of `csp`', () => {
  const RUN_CODE = [
    'default-src',
    'script-src',
    'script-src-elem',
    'worker-src',
    'child-src',
    'object-src',
    'base-uri',
  ];

  it('refuses, by name, whatever would allow inline script or eval', () => {
    const keywords = [
      'unsafe-inline',
      'unsafe-eval',
      'unsafe-hashes',
      'strict-dynamic',
      'trusted-types-eval',
      'inline-speculation-rules',
      'nonce-abc',
      'sha256-abc=',
      'sha512-abc',
    ];
    const sources = [
      ...keywords.flatMap((word) => [`'${word}'`, `"${word}"`]),
      ...['unsafe-inline', 'unsafe-eval', 'nonce-abc', 'data:', 'filesystem:', 'javascript:'],
      ...['data:text/javascript', 'data://*', 'https:', 'http:', 'wss:'],
      ...['*', '*:443', 'https://*', 'https://*:*', 'https://*/a.js', '*.com', 'https://*.com'],
    ];
    for (const directive of RUN_CODE) {
      for (const source of sources) {
        assertRefused(directive, source);
        assertRefused(directive, source.toUpperCase());
      }
    }
    assertRefused('script-src', "'Unsafe-Inline'", /would allow inline script/);
    assertRefused('script-src', "'unsafe-eval'", /would allow eval/);
    for (const directive of ['script-src', 'script-src-elem', 'default-src', 'object-src']) {
      assertRefused(directive, 'blob:', /run as script/);
    }
  });

  it('refuses whatever could start another source, directive or header', () => {
    for (const directive of [...RUN_CODE, 'img-src', 'style-src', 'frame-ancestors']) {
      for (const gap of [';', ',', ' ', '\t', '\n', '\r\n', '\f', '\u00a0', '\u2028']) {
        assertRefused(directive, `https://a.example.com${gap}script-src`, /another directive/);
        assertRefused(directive, `https://a.example.com/${gap}`, /another directive/);
      }
      for (const source of ['', 'a.test\0', 'a.test\u0085', 'a.test/\u037e', "a.test/'x'"]) {
        assertRefused(directive, source);
      }
    }
  });

  it('refuses the same in the hosts of other keys', () => {
    for (const address of ['https://a.test;sandbox', 'https://a.test%2csandbox']) {
      assert.throws(() => read({ apiUrls: [address] }), /"apiUrls\[0\]"/);
      assert.throws(() => read({ remoteOrigins: [address] }), /"remoteOrigins\[0\]"/);
      assert.throws(() => read({ brand: { icon: address } }), /"brand.icon"/);
      assert.throws(() => read({ auth: { ...auth, issuer: address } }), /"auth.issuer"/);
    }
  });

  it('refuses a directive that it does not know, or that takes no sources', () => {
    assert.throws(
      () => read({ csp: { 'frames-src': [] } }),
      /"frames-src". Did you mean "frame-src"/,
    );
    for (const name of ['script-src-attr', 'sandbox', 'Script-Src', 'img-src *; script-src']) {
      assert.throws(
        () => read({ csp: { [name]: [] } }),
        ({ message }) => message.includes(`unknown key "${name}"`),
      );
    }
  });

  it('says what to write in place of a source that would do nothing', () => {
    assertRefused('frame-src', 'self', /needs single quotes/);
    assertRefused('script-src', 'wasm-unsafe-eval', /needs single quotes/);
    assertRefused('worker-src', "'wasm-unsafe-eval'", /only in "script-src"/);
    assertRefused('frame-src', "'none'", /adds nothing/);
  });

  it('takes hosts in each of their forms, and anything for what runs no code', () => {
    const hosts = [
      'cdn.example.com',
      'https://*.example.com',
      'http://localhost:*',
      'https://a.example.com:8443/lib@1.2/',
      "'self'",
    ];
    for (const directive of RUN_CODE) {
      assert.deepEqual(read({ csp: { [directive]: hosts } }).csp[directive], hosts);
    }
    const csp = { 'connect-src': ['wss:', 'data:'], 'media-src': ['*', 'blob:'] };
    assert.deepEqual(read({ csp }).csp, csp);
  });
});
