import Provider, { errors } from 'oidc-provider';
import type { Account, ClientMetadata, Configuration } from 'oidc-provider';
import { CALLBACK_PATH, SIGNED_OUT_PATH } from '#contracts/identity';
import { actorOf, BUILT_IN, findAccount, openVault, pictureUrl } from '../../people/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { messagePage, renderPage } from '../pages/page.ts';
import { audienceOf, CLIENT_ID, issuerOf, SIGN_IN_PATH } from './addresses.ts';
import { builtInClientSecret } from './client-secret.ts';
import { addMaxAge, endUnprovenSession } from './sessions.ts';
import { ALGORITHM, providerKeys } from './provider-keys.ts';
import { RecordAdapter } from './record-adapter.ts';
import { loadSuccessor, RefreshTokenAdapter, rotateToSuccessor } from './refresh-grace.ts';
import { grantFor, SCOPES, secondsLeft, signInPolicy } from './sign-in-policy.ts';
import { recordSignInActivity } from './sign-in-activity.ts';
import { dropRetiredHint, signOutPages, signOutWithoutAsking } from './sign-out.ts';
import { MFA, PWD, tooWeakForRoles } from './strength.ts';

/** The built-in OpenID provider. It has one client, the shell, and one resource, the API. */
export async function createProvider(context: ServerContext): Promise<Provider> {
  const { db, settings } = context;
  const keys = await providerKeys(context);
  const vault = await openVault(context);
  const successor = await loadSuccessor(context);
  const clientSecret = await builtInClientSecret(context);
  const provider = new Provider(issuerOf(settings), {
    adapter: (kind) =>
      kind === 'RefreshToken'
        ? new RefreshTokenAdapter(db, vault, successor)
        : new RecordAdapter(db, vault, kind),
    clients: [shellClient(settings, clientSecret)],
    clientAuthMethods: [clientSecret ? 'client_secret_basic' : 'none'],
    clientBasedCORS: (_ctx, origin) => origin === settings.publicUrl,
    responseTypes: ['code'],
    scopes: SCOPES,
    acrValues: [PWD, MFA],
    claims: {
      openid: ['sub', 'roles', 'auth_time', 'acr', 'amr'],
      profile: ['name', 'picture'],
      email: ['email'],
    },
    jwks: { keys: keys.signing },
    cookies: {
      keys: keys.cookies,
      names: {
        session: 'lemonmart_session',
        interaction: 'lemonmart_interaction',
        resume: 'lemonmart_resume',
      },
    },
    features: features(settings),
    ttl: lifetimes(settings),
    interactions: {
      policy: signInPolicy(context),
      url: (_ctx, { uid }) => `${SIGN_IN_PATH}/${uid}`,
    },
    loadExistingGrant: (ctx) => grantFor(ctx, settings.lifetimes),
    findAccount: (_ctx, subject, token) => providerAccount(context, subject, token),
    extraTokenClaims: ({ oidc }, token) => {
      const { authTime, acr, amr } =
        oidc.entities.RefreshToken ?? oidc.entities.AuthorizationCode ?? {};
      const grant = 'grantId' in token ? token.grantId : undefined;
      return { roles: oidc.account?.['roles'], grant, auth_time: authTime, acr, amr };
    },
    // Renewal needs no `offline_access`: the tokens end with the session, at sign-out.
    issueRefreshToken: () => true,
    expiresWithSession: () => true,
    rotateRefreshToken: true,
    renderError(ctx, { error, error_description: description }, cause) {
      // Back, or a reload, has replayed a step that is done. The shell knows what comes next.
      if (cause instanceof errors.SessionNotFound && ctx.get('cookie') !== '') {
        ctx.status = 303;
        ctx.redirect(`${settings.publicUrl}/`);
        return;
      }
      const message = `The request could not be completed: ${description ?? error}.`;
      ctx.type = 'html';
      ctx.body = renderPage(settings, messagePage(settings, 'That did not work', message));
    },
  });
  // The routes set the forwarded headers from the public URL, whatever the request said.
  provider.proxy = true;
  rotateToSuccessor(provider, successor);
  provider.use(addMaxAge);
  provider.use(dropRetiredHint(keys));
  provider.use(recordSignInActivity(context));
  provider.use(signOutWithoutAsking(settings));
  provider.use(endUnprovenSession(context));
  return provider;
}

function shellClient({ publicUrl }: ServerSettings, secret: string | undefined): ClientMetadata {
  return {
    client_id: CLIENT_ID,
    client_secret: secret,
    token_endpoint_auth_method: secret ? 'client_secret_basic' : 'none',
    grant_types: ['authorization_code', 'refresh_token'],
    response_types: ['code'],
    response_modes: ['query'],
    redirect_uris: [`${publicUrl}/${CALLBACK_PATH}`],
    post_logout_redirect_uris: [`${publicUrl}/${SIGNED_OUT_PATH}`],
    id_token_signed_response_alg: ALGORITHM,
  };
}

function features(settings: ServerSettings): Configuration['features'] {
  const audience = audienceOf(settings);
  const off = { enabled: false };
  return {
    devInteractions: off,
    dPoP: off,
    pushedAuthorizationRequests: off,
    // It would refuse the API's tokens, which are the only ones issued. The ID token has it all.
    userinfo: off,
    revocation: {
      enabled: true,
      allowedPolicy: (_ctx, client, token) => token.clientId === client.clientId,
    },
    rpInitiatedLogout: { enabled: true, ...signOutPages(settings) },
    resourceIndicators: {
      enabled: true,
      defaultResource: () => audience,
      useGrantedResource: () => true,
      getResourceServerInfo(_ctx, resource) {
        if (resource !== audience) throw new errors.InvalidTarget();
        return { audience, scope: '', accessTokenFormat: 'jwt', jwt: { sign: { alg: ALGORITHM } } };
      },
    },
  };
}

function lifetimes({ lifetimes }: ServerSettings): Configuration['ttl'] {
  return {
    AccessToken: lifetimes.accessToken,
    IdToken: lifetimes.accessToken,
    Interaction: lifetimes.signInPage,
    Grant: lifetimes.signIn,
    RefreshToken: lifetimes.signIn,
    Session: (_ctx, session) => secondsLeft(session.loginTs, lifetimes),
  };
}

/** Read for every token, so that a new name or role arrives with the next renewal. */
async function providerAccount(
  context: ServerContext,
  subject: string,
  source: object | undefined,
): Promise<Account | undefined> {
  const account = await findAccount(context, { issuer: BUILT_IN, subject });
  if (!account?.active) return undefined;
  // A code or a refresh token is refused. A browser that brings neither is asked to sign in again.
  if (source && tooWeakForRoles('acr' in source && source.acr, account, context.settings)) {
    return undefined;
  }
  const { email, roles } = account;
  const path = pictureUrl(account);
  const picture = path === null ? undefined : `${context.settings.publicUrl}${path}`;
  return {
    accountId: subject,
    roles,
    claims: () => ({ sub: subject, name: actorOf(account).name, email, picture, roles }),
  };
}
