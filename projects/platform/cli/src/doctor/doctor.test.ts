import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { it } from 'node:test';
import { OAuth2Server } from 'oauth2-mock-server';
import { startTestProvider } from '#server/testing';
import { runWithInput } from '../testing/run-command.ts';
import { temporaryFolder } from '../testing/temporary-folder.ts';
import { diagnose } from './diagnose.ts';

async function clinic(t, fileName = 'config.json') {
  const provider = await startTestProvider();
  t.after(() => provider.close());
  const config = join(temporaryFolder(t), fileName);
  const oidc = { provider: 'oidc', issuer: provider.url, clientId: 'shell', audience: 'api' };

  /** The findings as lines, and the faults among them. */
  async function check({ auth = oidc, verify, token, publicUrl = 'https://portal.example' } = {}) {
    await writeFile(config, JSON.stringify({ auth, verify, permissions: { author: [] } }));
    const findings = await diagnose({}, { config, publicUrl }, await token);
    const lines = findings.map(({ level, topic, message }) => `${level} ${topic}: ${message}`);
    const faults = lines.filter((line) => line.startsWith('fault'));
    return { text: lines.join('\n'), faults: faults.join('\n') };
  }
  return { provider, oidc, config, check };
}

it('passes a provider that is set up well, and lists the addresses to register', async (t) => {
  const { oidc, check } = await clinic(t);
  const mock = new OAuth2Server();
  await mock.issuer.keys.generate('ES256');
  await mock.start(0, '127.0.0.1');
  t.after(() => mock.stop());
  mock.issuer.url = `http://127.0.0.1:${mock.address().port}`;
  const { text, faults } = await check({ auth: { ...oidc, issuer: mock.issuer.url } });
  assert.equal(faults, '');
  for (const topic of ['Discovery', 'Issuer', 'PKCE', 'CORS', 'Keys'])
    assert.ok(text.includes(`ok ${topic}`));
  assert.match(text, /"shell": https:\/\/portal.example\/auth\/callback/);
  assert.match(text, /"shell": https:\/\/portal.example\/auth\/signed-out/);
});

it('says why discovery fails', async (t) => {
  const { provider, oidc, check } = await clinic(t);
  const lost = await check({ auth: { ...oidc, issuer: `${provider.url}/realm` } });
  assert.match(lost.faults, /Discovery: .*realm\/.well-known\S+ answered with status 404/);
  provider.down = true;
  assert.match((await check()).faults, /Discovery: .* cannot be reached/);
});

it('spots an issuer that differs by a slash', async (t) => {
  const { provider, check } = await clinic(t);
  provider.discovery.issuer = `${provider.url}/`;
  const { faults } = await check();
  assert.ok(faults.endsWith(`by the slash at the end: set "auth.issuer" to "${provider.url}/".`));
});

it("spots missing CORS, PKCE and keys, and an endpoint that the shell's CSP would block", async (t) => {
  const { provider, check } = await clinic(t);
  provider.headers = { 'access-control-allow-origin': 'https://other.example' };
  provider.keys = [];
  provider.discovery.code_challenge_methods_supported = ['plain'];
  provider.discovery.revocation_endpoint = 'https://tokens.example/revoke';
  const { faults } = await check();
  assert.match(faults, /CORS: The token endpoint .* does not allow https:\/\/portal.example/);
  assert.match(faults, /PKCE: The provider does not offer S256/);
  assert.match(faults, /Keys: .* has no public signing key/);
  assert.match(faults, /CSP: .*https:\/\/tokens.example. Add it to "auth.endpointOrigins"/);
});

it('spots a wrong introspection secret, a mistyped key and a public URL on plain http', async (t) => {
  const { provider, oidc, check } = await clinic(t);
  provider.answers['/introspect'] = () => 401;
  const verify = { introspection: { clientId: 'api', clientSecret: 'not-to-be-shown' } };
  const { text } = await check({ verify });
  assert.match(text, /fault Introspection: .* refuses the id or the secret of "api"/);
  assert.doesNotMatch(text, /not-to-be-shown/);
  assert.match((await check({ auth: { ...oidc, scope: [] } })).faults, /Did you mean "scopes"/);
  assert.match((await check({ publicUrl: 'http://portal.example' })).faults, /use https/);
});

it('says which roles a token yields, and why', async (t) => {
  const { provider, oidc, check } = await clinic(t);
  const auth = { ...oidc, roles: { claim: ['groups', 'realm.roles'], map: { Writers: 'author' } } };
  const { text } = await check({ auth, token: provider.sign({ groups: ['Writers', 'Chess'] }) });
  assert.match(text, /ok Token: The API accepts it, for the subject "subject-1"/);
  assert.match(text, /"groups" holds "Writers", which gives author/);
  assert.match(text, /"groups" holds "Chess", which "auth.roles.map" does not list/);
  assert.match(text, /no claim "realm.roles". The claims are: iss, aud, sub, iat, exp, groups/);
  assert.match(text, /ok Roles: It yields author\./);

  const overage = await check({ auth, token: provider.sign({ _claim_names: { groups: 'src1' } }) });
  assert.match(overage.text, /left "groups" out.*warning Roles: It yields no role/s);
});

it('says why the API would refuse a token', async (t) => {
  const { provider, check } = await clinic(t);
  const elsewhere = await check({ token: provider.sign({ aud: 'account', roles: 'editor' }) });
  assert.match(elsewhere.faults, /Its "aud" is "account", and the API needs "api"/);
  assert.match(elsewhere.text, /without verifying.*It yields editor/s);
  assert.match((await check({ token: provider.sign({ exp: 1 }) })).faults, /It has expired/);
  assert.match((await check({ token: 'opaque' })).faults, /not a JWT.*"verify.introspection"/);
});

it('checks a custom server, and the Firebase emulator', async (t) => {
  const { provider, check } = await clinic(t);
  const custom = { provider: 'custom', loginUrl: `${provider.url}/login` };
  const verify = { jwksUrl: `${provider.url}/keys` };
  assert.equal((await check({ auth: custom, verify, token: provider.sign() })).faults, '');
  const cookies = await check({ auth: { ...custom, withCredentials: true }, verify });
  assert.match(cookies.faults, /"auth.loginUrl" .* does not allow/);

  const auth = { provider: 'firebase', apiKey: 'k', projectId: 'demo', emulatorUrl: provider.url };
  assert.match((await check({ auth })).faults, /unsigned tokens, so it cannot be used at https/);
  provider.answers['/'] = () => ({});
  assert.match((await check({ auth, publicUrl: 'http://localhost:1' })).text, /warning Emulator/);
});

it("checks a static host's shell.config.json", async (t) => {
  const { check } = await clinic(t, 'shell.config.json');
  assert.match((await check()).text, /ok Issuer/);
  assert.match((await check({ auth: { provider: 'in-memory' } })).faults, /for development/);
});

it('reads a token from standard input, never prints it, and exits with 1 on a fault', async (t) => {
  const { provider, config, check } = await clinic(t);
  await check();
  const token = await provider.sign({ aud: 'other' });
  const args = ['doctor', '--config', config, '--token', '-'];
  const { code, stdout } = await runWithInput(`Bearer ${token}\n`, args, {});
  assert.equal(code, 1);
  assert.match(stdout, /^FAULT +Token +The API refuses it.*1 fault to mend/ms);
  assert.equal(stdout.includes(token), false);
});

it('warns when nothing can revoke a refresh token', async (t) => {
  const { provider, check } = await clinic(t);
  assert.doesNotMatch((await check()).text, /Revocation/);
  provider.discovery.revocation_endpoint = undefined;
  assert.match((await check()).text, /warning Revocation: .*may outlive sign-out/);
});

it('says when a provider takes no public client, as Google does not', async (t) => {
  const { provider, check } = await clinic(t);
  const faultsWith = async (answer) => {
    provider.answers['/token'] = () => Response.json(answer, { status: 400 });
    return (await check()).faults;
  };
  assert.match(
    await faultsWith({ error: 'invalid_request', error_description: 'client_secret is missing.' }),
    /demands a client secret.*"auth.storage" to "server"/,
  );
  assert.match(await faultsWith({ error: 'invalid_client' }), /"shell" without a secret/);
  assert.equal(await faultsWith({ error: 'invalid_grant' }), '');
});

it('checks the secret, and no CORS, when the server holds the tokens', async (t) => {
  const { provider, oidc, check } = await clinic(t);
  provider.headers = {};
  provider.answers['/token'] = ({ headers }) => {
    const isKnown = headers.authorization === `Basic ${btoa('shell:right')}`;
    return Response.json({ error: isKnown ? 'invalid_grant' : 'invalid_client' }, { status: 400 });
  };
  const checkWith = (clientSecret) => check({ auth: { ...oidc, storage: 'server', clientSecret } });
  const { text, faults } = await checkWith('right');
  assert.equal(faults, '');
  assert.match(text, /https:\/\/portal.example\/api\/session\/back-channel-logout/);
  assert.match((await checkWith('wrong')).faults, /does not accept "shell"/);
  assert.match((await checkWith(undefined)).faults, /needs its secret.*LEMONMART_CLIENT_SECRET/);
  const unused = await check({ auth: { ...oidc, clientSecret: 'right' } });
  assert.match(unused.faults, /"auth.clientSecret" has no use unless "auth.storage" is "server"/);
});

it('refuses server storage on a static host, and with a provider that is not OIDC', async (t) => {
  const { oidc, check } = await clinic(t, 'shell.config.json');
  const faultsWith = async (auth) => (await check({ auth: { ...auth, storage: 'server' } })).faults;
  assert.match(await faultsWith(oidc), /a static host cannot hold tokens/);
  assert.match(
    await faultsWith({ provider: 'custom', loginUrl: '/login' }),
    /"auth.storage" can be "server" only with the built-in provider or an OIDC one/,
  );
});

it("finds a scope that Cognito's app client does not allow, and spares GitLab offline_access", async (t) => {
  const { provider, oidc, check } = await clinic(t);
  provider.discovery.scopes_supported = ['openid', 'profile', 'email'];
  const refusing = (scope, error) => {
    provider.answers['/authorize'] = ({ query }) =>
      query.get('scope').includes(scope)
        ? Response.redirect(`${query.get('redirect_uri')}?${error}`)
        : {};
  };
  refusing('profile', 'error=invalid_request&error_description=invalid_scope');
  const cognito = await check({ auth: { ...oidc, preset: 'cognito' } });
  assert.match(cognito.faults, /Scopes: .*refuses the scopes "openid profile email"/);

  refusing('offline_access', 'error=invalid_scope');
  assert.equal((await check()).faults, '');
  const insisting = await check({ auth: { ...oidc, scopes: ['openid', 'offline_access'] } });
  assert.match(insisting.faults, /refuses the scopes "openid offline_access"/);
});

it('says where ID tokens may pass for access tokens, and what sign-out needs', async (t) => {
  const { provider, oidc, check } = await clinic(t);
  const textWith = async (auth) => (await check({ auth: { ...oidc, ...auth } })).text;
  assert.doesNotMatch(await textWith({}), /ID tokens/);
  assert.match(await textWith({ audience: undefined }), /warning ID tokens: .*may not be all/);
  assert.match(await textWith({ preset: 'dex' }), /warning ID tokens: .*accepts both/);
  assert.match(await textWith({ preset: 'authentik' }), /User Logout stage/);
  provider.discovery.token_endpoint = `${provider.url}/protocol/openid-connect/token`;
  assert.match(await textWith({}), /warning Sign-out: This looks like Keycloak/);
});

it('warns of a token that proxies refuse or that names a login, and refuses one past the limit', async (t) => {
  const { provider, check } = await clinic(t);
  const withGroups = (length) =>
    check({ token: provider.sign({ groups: Array.from({ length }, () => crypto.randomUUID()) }) });
  assert.match((await withGroups(300)).text, /ok Token.*warning Token: .*header over 8 KiB/s);
  assert.match((await withGroups(1400)).faults, /refuses it.*limit of 64 KiB.*fewer groups/);
  const login = await check({ token: provider.sign({ sub: 'a@example.com' }) });
  assert.match(login.text, /warning Subject: .*"auth.subjectClaim"/);
});
