import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import type { InteractionResults, KoaContextWithOIDC, Session } from 'oidc-provider';
import {
  factorStands,
  findAccount,
  listFactors,
  passwordStands,
  waitForPeopleChange,
} from '../../people/public-api.ts';
import type { Shown } from '../../people/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import type { Proof } from '../second-factor/proof.ts';
import { CLIENT_ID } from './addresses.ts';
import { MFA, PWD } from './strength.ts';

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

/** Tells the provider who has proved themselves, when, and with which password and factor. */
export function loginResult({ account, progress, factors }: Proof): InteractionResults {
  const { personId, passwordHash, factorIds, amr } = progress;
  const strength = factorStands(progress, factors) ? { acr: MFA, amr } : { acr: PWD, amr: ['pwd'] };
  return {
    login: { accountId: account.subject, ts: Math.floor(Date.now() / 1000), ...strength },
    shown: { personId, passwordHash, factorIds } satisfies Shown,
  };
}

async function loginStands(context: ServerContext, result: InteractionResults): Promise<boolean> {
  // A change that has ended the sign-ins, and is yet to commit, has missed this one.
  await waitForPeopleChange(context.db);
  const shown = result['shown'] as Shown | undefined;
  const account = shown && (await findAccount(context, { id: shown.personId }));
  if (!account || !passwordStands(shown, account)) return false;
  const factors = await listFactors(context.db, account.id);
  return result.login?.acr === MFA ? factorStands(shown, factors) : factors.length === 0;
}

/**
 * A session starts one request after its password was checked, and the browser can put that
 * request off. Looking again once the session is stored leaves no gap in which a sign-in with an
 * old password, or with a factor that was reset, could outlive the change.
 *
 * The provider stores a session under a new id when a browser skips the sign-in page, or confirms a
 * sign-out from the client alone. Our pages do neither. A session that was ended during such a
 * request would live on in the new record, so without a password a new id ends it.
 */
export function endUnprovenSession(context: ServerContext): Parameters<Provider['use']>[0] {
  return async (ctx, next) => {
    await next();
    const { provider, session, result } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
    if (!provider || !session) return;
    const isRenamed = session.accountId !== undefined && 'oldId' in session;
    if (result?.login ? await loginStands(context, result) : !isRenamed) return;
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
