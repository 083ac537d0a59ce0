import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { after, describe, it } from 'node:test';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { settingsFrom } from './settings-from.ts';

const folder = temporaryFolder({ after });
const file = join(folder, 'config.json');

function withConfig(config, variables = {}) {
  writeFileSync(file, Buffer.isBuffer(config) ? config : JSON.stringify(config));
  return settingsFrom({ LEMONMART_CONFIG: file, ...variables });
}

const OIDC = { provider: 'oidc', issuer: 'https://id.example', clientId: 'shell' };
const CUSTOM = { provider: 'custom', loginUrl: '/login' };
const SECRET = 's'.repeat(32);

describe('variables', () => {
  it('default to port 4200 and the built-in provider, with no sign-up and no demo', () => {
    assert.partialDeepStrictEqual(settingsFrom({ PORT: '' }), {
      port: 4200,
      publicUrl: 'http://localhost:4200',
      dataFolder: resolve('.data'),
      demo: false,
      auth: { provider: 'built-in', signUp: false },
      trustProxy: undefined,
    });
  });

  it('take a PostgreSQL URL, and refuse any other without quoting it', () => {
    const DATABASE_URL = 'postgresql://portal:s%2Fecret@db:5432/portal?sslmode=verify-full';
    assert.equal(settingsFrom({ DATABASE_URL }).databaseUrl, DATABASE_URL);
    for (const wrong of [
      'mysql://portal:secret@db/portal',
      'postgres://portal:1/secret@db/portal',
    ]) {
      assert.throws(() => settingsFrom({ DATABASE_URL: wrong }), /DATABASE_URL: (?!.*secret)/);
    }
  });

  it('are read, and give way to flags', () => {
    const variables = {
      PORT: '5000',
      LEMONMART_DATA: 'one',
      LEMONMART_PUBLIC_URL: 'https://Store.example:443/',
      LEMONMART_ACCESS_TOKEN_SECONDS: '10',
      LEMONMART_TRUST_PROXY: '10.0.0.0/8, ::1',
    };
    assert.partialDeepStrictEqual(settingsFrom(variables, { port: '5001', data: 'two' }), {
      port: 5001,
      publicUrl: 'https://store.example',
      dataFolder: resolve('two'),
      lifetimes: { accessToken: 10 },
      trustProxy: ['10.0.0.0/8', '::1'],
    });
  });

  it('are refused by name when they make no sense', () => {
    const faults = [
      [{ PORT: '80a' }, /PORT: "80a" is not a whole number from 0 to 65535/],
      [{ PORT: '70000' }, /PORT/],
      [{ LEMONMART_SIGN_IN_SECONDS: '0' }, /LEMONMART_SIGN_IN_SECONDS/],
      [{ LEMONMART_LOG_LEVEL: 'warning' }, /LEMONMART_LOG_LEVEL.*Did you mean "warn"/],
      [{ LEMONMART_PUBLIC_URL: 'https://a.example/portal' }, /LEMONMART_PUBLIC_URL.*no path/],
      [{ LEMONMART_TRUST_PROXY: 'true' }, /LEMONMART_TRUST_PROXY: "true" is not an IP address/],
      [{ LEMONMART_CONFIG: join(folder, 'absent.json') }, /absent.json: There is no such file/],
    ];
    for (const [variables, message] of faults)
      assert.throws(() => settingsFrom(variables), message);
  });
});

describe('the config file', () => {
  it('works when saved with a byte-order mark', () => {
    for (const encoding of ['utf8', 'utf16le']) {
      const text = `\ufeff${JSON.stringify({ $schema: 'x', brand: { name: 'Café' } })}`;
      assert.equal(withConfig(Buffer.from(text, encoding)).shell.brand.name, 'Café');
    }
  });

  it('is refused with the mistyped key or value, and the nearest valid one', () => {
    const faults = [
      [{ brnad: {} }, /config.json: .*unknown key "brnad". Did you mean "brand"/],
      [{ auth: { ...OIDC, clientID: 'x' } }, /"auth" .*"clientID". Did you mean "clientId"/],
      [{ auth: { provider: 'built-in', signup: true } }, /Did you mean "signUp"/],
      [{ auth: { provider: 'odic' } }, /"auth.provider" .*not "odic". Did you mean "oidc"/],
      [{ auth: { ...OIDC, preset: 'keycloack' } }, /"auth.preset" .*Did you mean "keycloak"/],
    ];
    for (const [config, message] of faults) assert.throws(() => withConfig(config), message);
  });

  it('cannot name the in-memory provider, or put a secret where browsers would get it', () => {
    assert.throws(() => withConfig({ auth: { provider: 'in-memory' } }), /not "in-memory"/);
    assert.throws(
      () => withConfig({ auth: { ...OIDC, clientSecret: SECRET } }),
      /"auth.clientSecret" has no use/,
    );
  });

  it('needs exactly one safe way to verify tokens', () => {
    const faults = [
      [{ auth: CUSTOM }, /exactly one key/],
      [{ auth: CUSTOM, verify: { secret: SECRET, publicKeyFile: 'a.pem' } }, /exactly one key/],
      [{ auth: CUSTOM, verify: { secret: 'short' } }, /"verify.secret" is too short/],
      [{ auth: OIDC, verify: { secret: SECRET } }, /"verify.secret" has no use with .*"oidc"/],
      [{ auth: OIDC, verify: { introspection: { clientId: 'a' } } }, /INTROSPECTION_SECRET/],
      [{ auth: { ...OIDC, issuer: 'http://id.example' } }, /"auth.issuer" must use https/],
      [{ auth: { ...CUSTOM, roles: { from: 'userinfo' } } }, /"auth.userUrl" is missing/],
    ];
    for (const [config, message] of faults) assert.throws(() => withConfig(config), message);
  });

  it('takes secrets from the environment, keeps them from the shell, and finds a key beside it', () => {
    const custom = withConfig({ auth: CUSTOM }, { LEMONMART_JWT_SECRET: SECRET });
    const opaque = withConfig(
      { auth: OIDC, verify: { introspection: { clientId: 'api' } } },
      { LEMONMART_INTROSPECTION_SECRET: SECRET },
    );
    assert.deepEqual(
      [custom.verify.secret, opaque.verify.introspection.clientSecret],
      [SECRET, SECRET],
    );
    for (const { auth, shell } of [custom, opaque]) {
      assert.equal(JSON.stringify([auth, shell]).includes(SECRET), false);
    }
    const { verify } = withConfig({ auth: CUSTOM, verify: { publicKeyFile: 'key.pem' } });
    assert.equal(verify.publicKeyFile, join(folder, 'key.pem'));
  });
});

describe("a frame's address", () => {
  const portal = { LEMONMART_PUBLIC_URL: 'https://portal.example' };
  const listed = (origin) => ({ frames: { notes: { origin } } });
  const linked = (url, open = 'frame') => ({
    links: [{ name: 'wiki', title: 'Wiki', url, open, requiredRoles: ['*'] }],
  });

  it("is refused on the portal's own origin, and as http in an https portal", () => {
    for (const [config, fault] of [
      [
        listed('https://Portal.example:443/'),
        /"frames.notes.origin" is on the portal's own origin/,
      ],
      [linked('https://portal.example/wiki'), /"links\[0\].url" is on the portal's own origin/],
      [listed('http://notes.example'), /"frames.notes.origin" must use https/],
      [linked('http://wiki.example'), /"links\[0\].url" must use https/],
      [{ frameOrigin: 'http://{name}.apps.example' }, /"frameOrigin" must use https/],
    ]) {
      assert.throws(() => withConfig(config, portal), fault);
    }
  });

  it('may be anywhere else, and a link that opens in a tab anywhere at all', () => {
    for (const config of [
      listed('https://notes.example'),
      linked('http://portal.example', 'tab'),
    ]) {
      assert.partialDeepStrictEqual(withConfig(config, portal).shell, config);
    }
  });
});
