import type Provider from 'oidc-provider';
import type { Configuration, KoaContextWithOIDC } from 'oidc-provider';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import type { ServerSettings } from '../../core/public-api.ts';
import { keyIdOf } from '../../people/public-api.ts';
import { html, Markup } from '../pages/html.ts';
import { renderPage } from '../pages/page.ts';
import { CLIENT_ID } from './addresses.ts';
import type { ProviderKeys } from './provider-keys.ts';
import { endSession } from './sessions.ts';

type SignOutPages = NonNullable<Configuration['features']>['rpInitiatedLogout'];

/** For a request that does not prove whose it is: any site can link to the sign-out address. */
export function signOutPages(settings: ServerSettings): SignOutPages {
  return {
    logoutSource(ctx, form) {
      ctx.body = renderPage(settings, {
        title: `Sign out of ${settings.shell.brand.name}?`,
        content: html`${new Markup(form)}
          <button form="op.logoutForm" name="logout" value="yes" autofocus>Sign out</button>
          <p class="aside"><a href="/">Stay signed in</a></p>`,
      });
    },
    postLogoutSuccessSource(ctx) {
      ctx.redirect(`${settings.publicUrl}/${SIGNED_OUT_PATH}`);
    },
  };
}

/** An ID token whose key was rotated away proves nothing, but must not stop a sign-out. */
export function dropRetiredHint({ signing }: ProviderKeys): Parameters<Provider['use']>[0] {
  return async (ctx, next) => {
    const { id_token_hint: hint, ...others } = ctx.query;
    const kid = ctx.path === '/session/end' && typeof hint === 'string' ? keyIdOf(hint) : undefined;
    if (kid !== undefined && !signing.some((key) => key.kid === kid)) {
      ctx.query = { client_id: CLIENT_ID, ...others };
    }
    await next();
  };
}

/** Skips the question when the ID token of whoever is signed in came along, or nobody is. */
export function signOutWithoutAsking(settings: ServerSettings): Parameters<Provider['use']>[0] {
  return async (ctx, next) => {
    await next();
    const { oidc } = ctx as Partial<KoaContextWithOIDC>;
    // At 200, the provider has checked the ID token and the address to return to.
    if (oidc?.route !== 'end_session' || ctx.status !== 200 || !oidc.session) return;
    const { session, provider, params = {}, entities } = oidc;
    const hinted = entities.IdTokenHint?.payload['sub'];
    if (session.accountId !== undefined && session.accountId !== hinted) return;

    await endSession(provider, session);
    const { post_logout_redirect_uri: asked, state } = params;
    const target = new URL(typeof asked === 'string' ? asked : SIGNED_OUT_PATH, settings.publicUrl);
    if (typeof state === 'string') target.searchParams.set('state', state);
    ctx.status = 303;
    ctx.redirect(target.href);
  };
}
