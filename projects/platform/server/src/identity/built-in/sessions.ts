import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import type { InteractionResults, KoaContextWithOIDC, Session } from 'oidc-provider';
import { BUILT_IN, findAccount } from '../../people/public-api.ts';
import type { Account } from '../../people/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { CLIENT_ID } from './addresses.ts';

/** This browser's session at the provider. With nobody signed in, it has no `accountId`. */
export function sessionOf(provider: Provider, { request, raw }: FastifyReply): Promise<Session> {
  return provider.Session.get(provider.createContext(request.raw, raw));
}

/** Ends a session, and with its grant every token that came of it. */
export async function endSession(provider: Provider, session: Session): Promise<void> {
  const grant = await provider.Grant.find(session.grantIdFor(CLIENT_ID) ?? '');
  await grant?.destroy();
  await session.destroy();
}

/** Tells the provider who gave their password, and which password it was. */
export function loginResult({ subject, passwordHash }: Account): InteractionResults {
  return { login: { accountId: subject }, passwordHash };
}

/**
 * A session starts one request after its password was checked, and the browser can put that
 * request off. Looking again once the session is stored leaves no gap in which a sign-in with an
 * old password could outlive the change.
 */
export function refuseOutdatedLogin(context: ServerContext): Parameters<Provider['use']>[0] {
  return async (ctx, next) => {
    await next();
    const { provider, session, result } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
    if (!provider || !session || !result?.login) return;
    const account = await findAccount(context, {
      issuer: BUILT_IN,
      subject: result.login.accountId,
    });
    if (account?.active && account.passwordHash === result['passwordHash']) return;
    await endSession(provider, session);
    ctx.redirect(`${context.settings.publicUrl}/`);
  };
}

/** The provider gives its cookies only a date, which a device whose clock is fast has passed. */
export const addMaxAge: Parameters<Provider['use']>[0] = async (ctx, next) => {
  await next();
  const cookies = ctx.res.getHeader('set-cookie');
  if (!Array.isArray(cookies) || ctx.res.headersSent) return;
  const withMaxAge = (cookie: string): string => {
    const expires = Date.parse(/; expires=([^;]+)/i.exec(cookie)?.[1] ?? '');
    const seconds = Math.ceil((expires - Date.now()) / 1000);
    return seconds > 0 ? `${cookie}; max-age=${seconds}` : cookie;
  };
  ctx.res.setHeader('set-cookie', cookies.map(withMaxAge));
};
